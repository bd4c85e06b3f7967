package dev.sluice.http.gate.internal;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * The thread that does what no event announces and no event loop should wait for: noticing
 * descriptors that other code opens and closes, and finding idle connections. It runs while the
 * process has a gated listener.
 */
public final class BudgetMonitor {
  public static final Duration ROUND = Duration.ofMillis(10);

  /** While every gate has ample room nothing is urgent, and each waking has its cost. */
  private static final Duration QUIET_ROUND = Duration.ofMillis(40);

  private static final Logger log = Loggers.getLogger(GateSettings.LOGGER);

  private final Budget budget;
  private volatile @Nullable Thread thread;

  BudgetMonitor(Budget budget) {
    this.budget = budget;
  }

  void start() {
    var started = new Thread(this::run, "sluice-gate");
    started.setDaemon(true);
    thread = started;
    started.start();
  }

  void stop() {
    thread = null;
  }

  boolean isRunning() {
    return thread != null;
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  private void run() {
    var eviction = new IdleEviction();
    // This loads classes now, because later there may be no descriptor to do so.
    eviction.round(List.of());

    while (Thread.currentThread().equals(thread)) {
      Duration rest = ROUND;
      try {
        budget.count();
        List<Account> accounts = budget.review();
        if (budget.hasAmpleRoom()) {
          rest = QUIET_ROUND;
        } else {
          eviction.round(accounts);
        }
      } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
        // Without this thread a shut gate might never open again, so it outlives a bad round.
        log.error("The gate could not review its descriptors", e);
      }
      LockSupport.parkNanos(rest.toNanos());
    }
  }
}
