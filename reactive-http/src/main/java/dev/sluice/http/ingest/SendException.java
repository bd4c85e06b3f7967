package dev.sluice.http.ingest;

import org.jspecify.annotations.Nullable;

/**
 * Records could not be delivered. The message is one line, which says why and, if a batch was on
 * its way, from which line of the input on nothing is known to be stored.
 */
public final class SendException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SendException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Reactor would signal such an error to nobody, and the subscriber would wait for ever. */
  static SendException outOfMemory(OutOfMemoryError cause) {
    return new SendException("out of memory; raise the heap, or lower the record limit", cause);
  }
}
