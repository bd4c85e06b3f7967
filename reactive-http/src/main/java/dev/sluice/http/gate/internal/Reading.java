package dev.sluice.http.gate.internal;

/** One gate's figures at one moment, which the public {@code GateState} documents. */
public record Reading(
    Status status, long open, long reserved, long limit, long connections, Totals totals) {

  /** Whether the gate is open, or else the first reason that keeps it shut. */
  public enum Status {
    OPEN,
    HELD,
    NO_DEMAND,
    AT_CONNECTION_CAP,
    SHORT_OF_DESCRIPTORS,
    BACKING_OFF
  }

  /** Counts that only grow. */
  public record Totals(long accepted, long timesShut, long idleClosed, long acceptFailures) {}
}
