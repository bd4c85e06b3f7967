package dev.sluice.json;

import dev.sluice.json.internal.error.Fault;

/** The input is malformed: no further bytes could make it right. */
public final class JsonSyntaxException extends JsonException {
  private static final long serialVersionUID = 1L;

  JsonSyntaxException(Fault fault) {
    super(fault.position, fault.pointer, fault.mismatch, /* stackTrace= */ false);
  }
}
