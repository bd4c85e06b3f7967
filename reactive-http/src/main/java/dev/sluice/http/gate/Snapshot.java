package dev.sluice.http.gate;

/** A {@link GateState}'s figures. The records are hidden so that they can gain components. */
record Snapshot(
    GateState.Status status,
    long openDescriptors,
    long reservedDescriptors,
    long descriptorLimit,
    long connections,
    GateState.Totals totals)
    implements GateState {

  record Counts(long accepted, long timesShut, long idleClosed, long acceptFailures)
      implements GateState.Totals {}
}
