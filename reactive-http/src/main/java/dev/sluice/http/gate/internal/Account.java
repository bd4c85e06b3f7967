package dev.sluice.http.gate.internal;

import dev.sluice.http.gate.internal.Reading.Status;
import dev.sluice.http.gate.internal.idle.KeepAlives;

/**
 * One gate's part of the {@link Budget}, whose lock guards the plain fields. A <i>permit</i> is the
 * right to accept one connection; it is charged from the moment a listener is given it.
 */
public final class Account {
  public final GateSettings settings;
  final HoldSignals hold;
  final Backoff backoff = new Backoff();
  public final KeepAlives keepAlives = new KeepAlives(this::isShut);

  int listeners;
  long connections;
  long reserveInUse;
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
    return Math.min(demand, belowCap());
  }

  long belowCap() {
    return settings.maxConnections - connections;
  }

  /** Returns the connections set aside and not in use. They last as long as a listener does. */
  long unusedSetAside() {
    return listeners == 0 ? 0 : Math.max(0, settings.setAside - connections);
  }

  /** Returns the descriptors that must stay free on this gate's behalf. */
  long reserved() {
    long unusedReserves = connections * settings.reservePerConnection - reserveInUse;
    return unusedReserves + unusedSetAside() * settings.cost();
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

  /**
   * A listener counts as open while it has a permit, since it may yet accept on the strength of it.
   */
  void updateStatus(long room, boolean atCap) {
    boolean allPermitted = permits > 0 && permits == listeners;
    Status next = room > 0 || allPermitted ? Status.OPEN : reasonToBeShut(atCap);
    if (next != status) {
      timesShut += status == Status.OPEN ? 1 : 0;
      status = next;
    }
  }

  private Status reasonToBeShut(boolean atCap) {
    if (hold.isHeld()) {
      return Status.HELD;
    } else if (demand <= 0) {
      return Status.NO_DEMAND;
    } else if (atCap) {
      return Status.AT_CONNECTION_CAP;
    }
    return backoff.isWaiting() ? Status.BACKING_OFF : Status.SHORT_OF_DESCRIPTORS;
  }

  Reading.Totals totals() {
    return new Reading.Totals(accepted, timesShut, keepAlives.closedAsIdle(), backoff.failures());
  }
}
