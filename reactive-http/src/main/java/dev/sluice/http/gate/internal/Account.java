package dev.sluice.http.gate.internal;

import dev.sluice.http.gate.internal.Reading.Status;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One gate's part of the {@link Budget}, whose lock guards the plain fields. A <i>permit</i> is the
 * right to accept one connection; it is charged from the moment a listener is given it.
 */
public final class Account {
  public final GateSettings settings;
  final HoldSignals hold;
  final Backoff backoff = new Backoff();
  final Set<IdleTracker> keptAlive = ConcurrentHashMap.newKeySet();
  final AtomicLong idleClosed = new AtomicLong();

  int listeners;
  long connections;
  long permits;
  long demand;
  long accepted;

  private long timesShut;
  private volatile Status status = Status.OPEN;

  public Account(GateSettings settings) {
    this.settings = settings;
    this.hold = new HoldSignals(settings.holds);
    this.demand = settings.onDemand ? 0 : GateSettings.UNLIMITED;
  }

  /** Returns how many more connections the gate would take if descriptors were no object. */
  long appetite() {
    if (hold.isHeld() || backoff.isWaiting()) {
      return 0;
    }
    return Math.min(demand, settings.maxConnections - connections);
  }

  /** Returns the connections set aside and not in use. They last as long as a listener does. */
  long unusedSetAside() {
    return listeners == 0 ? 0 : Math.max(0, settings.setAside - connections);
  }

  /** Returns the descriptors that must stay free on this gate's behalf. */
  long reserved() {
    return connections * settings.reservePerConnection + unusedSetAside() * settings.cost();
  }

  /** Returns the descriptors that its permits may take beyond those set aside. */
  long promised() {
    return Math.max(0, permits - unusedSetAside()) * settings.cost();
  }

  Status status() {
    return status;
  }

  boolean isShut() {
    return status != Status.OPEN;
  }

  /** A gate counts as open while a permit is out, so that nothing is accepted once it says shut. */
  void updateStatus(long room) {
    Status next = room > 0 || permits > 0 ? Status.OPEN : reasonToBeShut();
    if (next != status) {
      timesShut += status == Status.OPEN ? 1 : 0;
      status = next;
    }
  }

  private Status reasonToBeShut() {
    if (hold.isHeld()) {
      return Status.HELD;
    } else if (demand <= 0) {
      return Status.NO_DEMAND;
    } else if (connections >= settings.maxConnections) {
      return Status.AT_CONNECTION_CAP;
    }
    return backoff.isWaiting() ? Status.BACKING_OFF : Status.SHORT_OF_DESCRIPTORS;
  }

  Reading.Totals totals() {
    return new Reading.Totals(accepted, timesShut, idleClosed.get(), backoff.failures());
  }
}
