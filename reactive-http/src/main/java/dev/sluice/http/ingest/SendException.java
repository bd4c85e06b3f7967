package dev.sluice.http.ingest;

import dev.sluice.http.ingest.internal.client.SendFailure;

/**
 * Records could not be delivered. The message is one line, which says why and, if a batch was on
 * its way, from which line of the input on nothing is known to be stored.
 */
public final class SendException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SendException(SendFailure failure) {
    super(failure.getMessage(), failure.getCause());
  }
}
