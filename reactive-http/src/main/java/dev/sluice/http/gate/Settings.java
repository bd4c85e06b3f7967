package dev.sluice.http.gate;

import java.util.List;
import org.reactivestreams.Publisher;

/** What a gate was told. Only a fresh copy is ever written to, before a gate is built on it. */
final class Settings {
  static final long UNLIMITED = Long.MAX_VALUE;

  int headroom = 32;
  int reservePerConnection;
  int setAside;
  long maxConnections = UNLIMITED;
  long fallbackLimit = 16_000;
  boolean onDemand;
  List<Publisher<Boolean>> holds = List.of();

  Settings copy() {
    var copy = new Settings();
    copy.headroom = headroom;
    copy.reservePerConnection = reservePerConnection;
    copy.setAside = setAside;
    copy.maxConnections = maxConnections;
    copy.fallbackLimit = fallbackLimit;
    copy.onDemand = onDemand;
    copy.holds = holds;
    return copy;
  }

  /** The descriptors that one connection may come to hold: its socket and its reserve. */
  long cost() {
    return 1L + reservePerConnection;
  }
}
