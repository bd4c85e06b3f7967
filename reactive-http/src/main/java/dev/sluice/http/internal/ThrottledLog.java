package dev.sluice.http.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Schedulers;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * Warns of something that a client can cause at will, at most once a minute. The first warning is
 * logged at once, and each later one says how many were left out before it.
 *
 * <p>Keep one for each kind of warning, so that a flood of one kind hides no other. It is safe to
 * use from any thread.
 */
public final class ThrottledLog {
  private static final long INTERVAL = Duration.ofMinutes(1).toNanos();
  private static final int LONGEST_ARGUMENT = 300;

  private final Logger log;
  private final LongSupplier nanoTime;
  private final Executor writer;
  private long nextDue;
  private long leftOut;

  /** Logs under the name of this class, which should be a public one. */
  public ThrottledLog(Class<?> owner) {
    this(owner, System::nanoTime);
  }

  ThrottledLog(Class<?> owner, LongSupplier nanoTime) {
    this(owner, nanoTime, Runnable::run);
  }

  private ThrottledLog(Class<?> owner, LongSupplier nanoTime, Executor writer) {
    this.writer = writer;
    this.log = Loggers.getLogger(owner);
    this.nanoTime = nanoTime;
    this.nextDue = nanoTime.getAsLong();
  }

  /**
   * Returns one that writes on another thread, so that a stalled log cannot stall an event loop.
   */
  public static ThrottledLog inBackground(Class<?> owner) {
    return new ThrottledLog(
        owner, System::nanoTime, task -> Schedulers.boundedElastic().schedule(task));
  }

  /**
   * Logs a warning, unless one was logged less than a minute ago.
   *
   * @param format the message, with {@code {}} for each argument
   * @param arguments may hold a client's text: each is cut short and kept to one line
   */
  public void warn(String format, @Nullable Object... arguments) {
    long before;
    synchronized (this) {
      long now = nanoTime.getAsLong();
      if (now - nextDue < 0) {
        leftOut++;
        return;
      }
      nextDue = now + INTERVAL;
      before = leftOut;
      leftOut = 0;
    }
    String line =
        before == 0 ? format : format + " (and " + before + " more since the last such warning)";
    Object[] texts = Arrays.stream(arguments).map(ThrottledLog::asOneLine).toArray();
    writer.execute(() -> log.warn(line, texts));
  }

  private static String asOneLine(@Nullable Object argument) {
    String text = String.valueOf(argument);
    if (text.length() > LONGEST_ARGUMENT) {
      text = text.substring(0, LONGEST_ARGUMENT) + "...";
    }
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
  }
}
