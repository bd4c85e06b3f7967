package dev.sluice.json;

/** The input ended before its value did. */
public final class JsonTruncatedException extends JsonException {
  private static final long serialVersionUID = 1L;

  JsonTruncatedException(JsonLocation location, Pointer pointer, Mismatch mismatch) {
    super(location, pointer, mismatch, /* stackTrace= */ false);
  }
}
