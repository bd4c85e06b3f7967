package dev.sluice.http.server;

import dev.sluice.http.server.internal.BodyFault;
import io.netty.handler.codec.http.HttpResponseStatus;

/**
 * Ends a request's body when it is too large, too slow or malformed. A handler may catch it and
 * give a reply of its own; otherwise the server answers with its {@link #status} and message.
 */
public final class BodyRefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The code, because Netty's status is not serializable. */
  private final int status;

  BodyRefusedException(BodyFault fault) {
    super(fault.message(), null, false, false);
    this.status = fault.status().code();
  }

  /**
   * Returns 413 for a body that is too large, 408 for one that is too slow, and 400 for one that is
   * malformed.
   */
  public HttpResponseStatus status() {
    return HttpResponseStatus.valueOf(status);
  }
}
