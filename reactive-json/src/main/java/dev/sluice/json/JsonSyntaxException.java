package dev.sluice.json;

/** The input is malformed: no further bytes could make it right. */
public final class JsonSyntaxException extends JsonException {
  private static final long serialVersionUID = 1L;

  JsonSyntaxException(JsonLocation location, Pointer pointer, Mismatch mismatch) {
    super(location, pointer, mismatch, /* stackTrace= */ false);
  }
}
