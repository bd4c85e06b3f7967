package dev.sluice.http.gate.internal.idle;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** One gate's HTTP connections that have been kept open after a request. */
public final class KeepAlives {
  private final BooleanSupplier gateIsShut;
  private final Set<IdleTracker> connections = ConcurrentHashMap.newKeySet();
  private final AtomicLong closedAsIdle = new AtomicLong();

  public KeepAlives(BooleanSupplier gateIsShut) {
    this.gateIsShut = gateIsShut;
  }

  public Stream<IdleTracker> stream() {
    return connections.stream();
  }

  public long closedAsIdle() {
    return closedAsIdle.get();
  }

  boolean gateIsShut() {
    return gateIsShut.getAsBoolean();
  }

  void add(IdleTracker connection) {
    connections.add(connection);
  }

  void remove(IdleTracker connection) {
    connections.remove(connection);
  }

  void countClosedAsIdle() {
    closedAsIdle.incrementAndGet();
  }
}
