package dev.sluice.json;

/** The input is well-formed, but is not what the code reading it asked for. */
public final class JsonShapeException extends JsonException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_CUSTOM_MESSAGE = 1000;

  JsonShapeException(JsonLocation location, String pointer, Mismatch mismatch) {
    super(location, Pointer.of(pointer), mismatch, /* stackTrace= */ true);
  }

  static JsonShapeException custom(JsonLocation location, String pointer, String message) {
    Mismatch mismatch = new Mismatch("", "", Excerpt.of(message, MAX_CUSTOM_MESSAGE));
    return new JsonShapeException(location, pointer, mismatch);
  }
}
