package dev.sluice.http.gate;

/**
 * A gate at one moment. States are immutable, and equal when all their figures are.
 *
 * <pre>{@code
 * gate.states()
 *     .distinctUntilChanged(GateState::status)
 *     .subscribe(state -> log.info("{} at {}", state.status(), state.openDescriptors()));
 * }</pre>
 */
public sealed interface GateState permits Snapshot {
  /** Returns whether the gate is open, and if not, why. */
  Status status();

  /** Returns whether the gate is accepting. */
  default boolean isOpen() {
    return status() == Status.OPEN;
  }

  /** Returns how many descriptors the whole process has open. */
  long openDescriptors();

  /**
   * Returns how many descriptors all gates together keep free, for admitted connections and for
   * those set aside.
   */
  long reservedDescriptors();

  /** Returns the most descriptors that the process may have open. */
  long descriptorLimit();

  /** Returns how many of the connections that this gate admitted are still open. */
  long connections();

  /** Returns what this gate has done so far. */
  Totals totals();

  /**
   * Whether a gate is open, or else the first of the reasons that keep it shut. A later release may
   * add reasons.
   */
  enum Status {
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

  /** Counts that only grow. */
  sealed interface Totals permits Snapshot.Counts {
    /** Returns how many connections were admitted. */
    long accepted();

    /** Returns how often the gate went from open to shut, however briefly. */
    long timesShut();

    /** Returns how many idle keep-alive connections were closed while the gate was shut. */
    long idleClosed();

    /** Returns how many accepts the operating system refused. */
    long acceptFailures();
  }
}
