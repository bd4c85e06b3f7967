package dev.sluice.http.gate;

import dev.sluice.http.gate.internal.Reading;

/** A {@link GateState}'s figures. The records are hidden so that they can gain components. */
record Snapshot(
    GateState.Status status,
    long openDescriptors,
    long reservedDescriptors,
    long descriptorLimit,
    long connections,
    GateState.Totals totals)
    implements GateState {

  static Snapshot of(Reading reading) {
    Reading.Totals totals = reading.totals();
    return new Snapshot(
        Status.valueOf(reading.status().name()),
        reading.open(),
        reading.reserved(),
        reading.limit(),
        reading.connections(),
        new Counts(
            totals.accepted(), totals.timesShut(), totals.idleClosed(), totals.acceptFailures()));
  }

  record Counts(long accepted, long timesShut, long idleClosed, long acceptFailures)
      implements GateState.Totals {}
}
