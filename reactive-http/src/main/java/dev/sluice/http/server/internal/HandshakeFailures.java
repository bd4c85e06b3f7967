package dev.sluice.http.server.internal;

import java.util.concurrent.atomic.AtomicLong;

/** Counts one listener's failed TLS handshakes. */
public final class HandshakeFailures {
  private final AtomicLong count = new AtomicLong();

  public long count() {
    return count.get();
  }

  void record() {
    count.incrementAndGet();
  }
}
