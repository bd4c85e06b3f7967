package dev.sluice.json;

import dev.sluice.json.internal.error.Fault;

/** The input went past one of the limits in {@link JsonOptions}, which the message names. */
public final class JsonLimitException extends JsonException {
  private static final long serialVersionUID = 1L;

  JsonLimitException(Fault fault) {
    super(fault.position, fault.pointer, fault.mismatch, /* stackTrace= */ false);
  }
}
