package dev.sluice.http.ingest;

import org.jspecify.annotations.Nullable;

/**
 * Records could not be delivered. The message is one line, which says why and from which line of
 * the input on nothing is known to be stored.
 */
public final class SendException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SendException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
