package dev.sluice.json.select;

/** A path is malformed, or is past the bounds on its size. */
public final class InvalidPathException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final int position;
  private final String reason;

  InvalidPathException(String path, int index, String reason) {
    this(path.codePointCount(0, index) + 1, reason);
  }

  private InvalidPathException(int position, String reason) {
    super("invalid path at position " + position + ": " + reason);
    this.position = position;
    this.reason = reason;
  }

  /** Returns where in the path the fault lies, in code points from 1. */
  public int position() {
    return position;
  }

  /** Returns the message without the position. */
  public String reason() {
    return reason;
  }
}
