package dev.sluice.http.server;

import org.jspecify.annotations.Nullable;

/** A server could not start. The message is one line, fit to show to whoever started it. */
public final class ServerStartException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ServerStartException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
