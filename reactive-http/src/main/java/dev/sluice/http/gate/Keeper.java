package dev.sluice.http.gate;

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
final class Keeper {
  static final Duration ROUND = Duration.ofMillis(10);

  /** Where counting is slow, it may take one part in this many of a core, unless a gate is shut. */
  private static final int COUNTING_SHARE = 20;

  private static final Logger log = Loggers.getLogger(AcceptGate.class);

  private final Budget budget;
  private volatile @Nullable Thread thread;

  Keeper(Budget budget) {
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
    var eviction = new Eviction();
    while (Thread.currentThread().equals(thread)) {
      long rest = ROUND.toNanos();
      try {
        rest = Math.max(rest, round(eviction));
      } catch (RuntimeException | OutOfMemoryError e) {
        // Without this thread a shut gate might never open again, so it outlives a bad round.
        log.error("The gate could not review its descriptors", e);
      }
      LockSupport.parkNanos(rest);
    }
  }

  /** Returns how long the cost of counting asks it to rest. */
  private long round(Eviction eviction) {
    long start = System.nanoTime();
    budget.count();
    long cost = System.nanoTime() - start;
    List<Account> accounts = budget.review();
    eviction.round(accounts);
    boolean anyShut = accounts.stream().anyMatch(Account::isShut);
    return anyShut ? 0 : Math.min(cost * COUNTING_SHARE, 4 * ROUND.toNanos());
  }
}
