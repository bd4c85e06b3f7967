package dev.sluice.http.ingest.internal.client;

import org.jspecify.annotations.Nullable;

/** Why records could not be delivered, in one line. */
public final class SendFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SendFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Reactor would signal such an error to nobody, and the subscriber would wait for ever. */
  static SendFailure outOfMemory(OutOfMemoryError cause) {
    return new SendFailure("out of memory; raise the heap, or lower the record limit", cause);
  }
}
