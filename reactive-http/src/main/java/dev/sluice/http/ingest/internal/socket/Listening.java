package dev.sluice.http.ingest.internal.socket;

import java.net.InetSocketAddress;

/** A bound listener for bare lines. */
public interface Listening {
  InetSocketAddress address();

  /** Stops listening, and blocks until what was read has been stored. */
  void close();
}
