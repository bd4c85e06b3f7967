package dev.sluice.json;

/** The input is well-formed, but is not what the code reading it asked for. */
public final class JsonShapeException extends JsonException {
  private static final long serialVersionUID = 1L;

  JsonShapeException(JsonLocation location, String pointer, Mismatch mismatch) {
    super(location, pointer, mismatch, /* stackTrace= */ true);
  }
}
