package dev.sluice.http.gate.internal;

import java.util.List;
import org.reactivestreams.Publisher;

/** What a gate was told. Only a fresh copy is ever written to, before a gate is built on it. */
public final class GateSettings {
  /** The name of the gate's logger, which is that of its public class. */
  static final String LOGGER = "dev.sluice.http.gate.AcceptGate";

  static final long UNLIMITED = Long.MAX_VALUE;

  public int headroom = 32;
  public int reservePerConnection;
  public int setAside;
  public long maxConnections = UNLIMITED;
  public long fallbackLimit = 16_000;
  public boolean onDemand;
  public List<Publisher<Boolean>> holds = List.of();

  public GateSettings copy() {
    var copy = new GateSettings();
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
