package dev.sluice.json;

import dev.sluice.json.internal.error.Fault;

/** The input ended before its value did. */
public final class JsonTruncatedException extends JsonException {
  private static final long serialVersionUID = 1L;

  JsonTruncatedException(Fault fault) {
    super(fault.position, fault.pointer, fault.mismatch, /* stackTrace= */ false);
  }
}
