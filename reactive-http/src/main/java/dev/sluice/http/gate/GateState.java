package dev.sluice.http.gate;

/**
 * A gate at one moment.
 *
 * @param status whether it is open, and if not, why
 * @param openDescriptors descriptors open in the whole process
 * @param reservedDescriptors descriptors that all gates together keep free for admitted connections
 *     and for those set aside
 * @param descriptorLimit the most descriptors the process may have open
 * @param connections connections that this gate admitted and that are still open
 * @param totals what this gate has done so far
 */
public record GateState(
    Status status,
    long openDescriptors,
    long reservedDescriptors,
    long descriptorLimit,
    long connections,
    Totals totals) {

  /** Returns whether the gate is accepting. */
  public boolean isOpen() {
    return status == Status.OPEN;
  }

  /** Whether a gate is open, or else the first of the reasons that keep it shut. */
  public enum Status {
    /** The next client will be accepted. */
    OPEN,
    /** An outside signal holds the gate shut. */
    HELD,
    /** The gate accepts on demand, and all that was requested has been accepted. */
    NO_DEMAND,
    /** As many connections are open as the cap allows. */
    AT_CONNECTION_CAP,
    /** Another connection would eat into the headroom. */
    SHORT_OF_DESCRIPTORS,
    /** An accept failed, and the gate is waiting before it tries again. */
    BACKING_OFF
  }

  /**
   * Counts that only grow.
   *
   * @param accepted connections admitted
   * @param timesShut changes from open to shut, however brief
   * @param idleClosed idle keep-alive connections closed while the gate was shut
   * @param acceptFailures accepts that the operating system refused
   */
  public record Totals(long accepted, long timesShut, long idleClosed, long acceptFailures) {}
}
