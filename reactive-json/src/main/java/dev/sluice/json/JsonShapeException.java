package dev.sluice.json;

import dev.sluice.json.internal.error.Excerpt;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.scan.Pointer;

/** The input is well-formed, but is not what the code reading it asked for. */
public final class JsonShapeException extends JsonException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_CUSTOM_MESSAGE = 1000;

  JsonShapeException(Position position, Pointer pointer, Mismatch mismatch) {
    super(position, pointer, mismatch, /* stackTrace= */ true);
  }

  static JsonShapeException custom(Position position, Pointer pointer, String message) {
    Mismatch mismatch = new Mismatch("", "", Excerpt.of(message, MAX_CUSTOM_MESSAGE), null);
    return new JsonShapeException(position, pointer, mismatch);
  }
}
