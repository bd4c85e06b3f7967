package dev.sluice.http.ingest.internal.stats;

import java.time.Duration;
import reactor.util.Logger;
import reactor.util.Loggers;

/** Whether the sink is failing. It says so in the log, at a rate that senders cannot raise. */
public final class SinkHealth {
  private static final Logger log = Loggers.getLogger("dev.sluice.http.ingest.Ingest");

  /** A node that is not ready is sent nothing, so it could never show that it has recovered. */
  private static final long MEMORY = Duration.ofSeconds(10).toNanos();

  private volatile boolean failing;
  private long failedAt;
  private long loggedAt = System.nanoTime() - MEMORY;
  private boolean logSaysFailing;

  public synchronized void failed(Throwable cause) {
    failing = true;
    failedAt = System.nanoTime();
    if (failedAt - loggedAt >= MEMORY) {
      loggedAt = failedAt;
      logSaysFailing = true;
      log.error("The sink failed; senders get 503 until it recovers: {}", cause.toString());
    }
  }

  public void succeeded() {
    if (failing) {
      recovered();
    }
  }

  private synchronized void recovered() {
    failing = false;
    if (logSaysFailing) {
      logSaysFailing = false;
      log.info("The sink is storing records again");
    }
  }

  public synchronized boolean isFailing() {
    return failing && System.nanoTime() - failedAt < MEMORY;
  }
}
