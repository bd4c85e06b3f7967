package dev.sluice.http.gate.internal;

import java.time.Duration;

/** The pause after a failed accept, which doubles while failures follow one another. */
final class Backoff {
  private static final long SHORTEST = Duration.ofMillis(10).toNanos();
  private static final long LONGEST = Duration.ofMillis(500).toNanos();
  private static final long EPISODE_GAP = Duration.ofMinutes(1).toNanos();

  private long failures;
  private long failedAt;
  private long pause;

  /** Starts a pause, and returns whether this failure is the first for a while. */
  boolean failed() {
    long now = System.nanoTime();
    boolean isNews = failures++ == 0 || now - failedAt > EPISODE_GAP;
    failedAt = now;
    pause = Math.min(LONGEST, Math.max(SHORTEST, 2 * pause));
    return isNews;
  }

  void succeeded() {
    pause = 0;
  }

  boolean isWaiting() {
    return pause != 0 && System.nanoTime() - failedAt < pause;
  }

  long failures() {
    return failures;
  }
}
