package dev.sluice.json.internal.path;

/** A path cannot be compiled. The public API gives this its own type. */
public final class PathFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Where in the path the fault lies, in chars from 0. */
  public final int index;

  public final String reason;

  PathFault(int index, String reason) {
    super(reason);
    this.index = index;
    this.reason = reason;
  }
}
