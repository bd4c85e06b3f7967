package dev.sluice.json;

/** The input went past one of the limits in {@link JsonOptions}, which the message names. */
public final class JsonLimitException extends JsonException {
  private static final long serialVersionUID = 1L;

  JsonLimitException(JsonLocation location, Pointer pointer, Mismatch mismatch) {
    super(location, pointer, mismatch, /* stackTrace= */ false);
  }
}
