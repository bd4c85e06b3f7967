package dev.sluice.perf.load;

import java.util.Locale;

/** A server under test. */
enum Contender {
  /** A {@code GatedServer}. */
  SLUICE,
  /** Reactor Netty with no limit. */
  STOCK,
  /** Reactor Netty with {@code maxConnections}. */
  MAX_CONNECTIONS,
  /** Jetty with a {@code NetworkConnectionLimit}. */
  JETTY;

  /** The name on the command line and in reports. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
