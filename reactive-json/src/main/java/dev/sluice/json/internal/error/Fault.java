package dev.sluice.json.internal.error;

import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.scan.Pointer;

/** Bad input, on its way out to the public API, where it becomes the exception that users see. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public enum Type {
    SYNTAX,
    TRUNCATED,
    LIMIT,
    SHAPE
  }

  public final Type type;
  public final Position position;
  public final Pointer pointer;
  public final Mismatch mismatch;

  public Fault(Type type, Position position, Pointer pointer, Mismatch mismatch) {
    super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.type = type;
    this.position = position;
    this.pointer = pointer;
    this.mismatch = mismatch;
  }
}
