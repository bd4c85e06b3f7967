package dev.sluice.http.server;

import dev.sluice.http.server.internal.BodyErrors;
import io.netty.handler.codec.http.HttpResponseStatus;

/**
 * Ends a request's body when it is too large or too slow. A handler may catch it and give a reply
 * of its own; otherwise the server answers with its {@link #status} and message.
 */
public final class BodyRefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  static final BodyErrors ERRORS =
      new BodyErrors() {
        @Override
        public RuntimeException tooLarge(long limit) {
          return BodyRefusedException.tooLarge(limit);
        }

        @Override
        public RuntimeException tooSlow(long rate) {
          return BodyRefusedException.tooSlow(rate);
        }
      };

  /** The code, because Netty's status is not serializable. */
  private final int status;

  private BodyRefusedException(HttpResponseStatus status, String message) {
    super(message, null, false, false);
    this.status = status.code();
  }

  static BodyRefusedException tooLarge(long limit) {
    return new BodyRefusedException(
        HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE,
        "the body is larger than the limit of " + limit + " bytes");
  }

  static BodyRefusedException tooSlow(long bytesPerSecond) {
    return new BodyRefusedException(
        HttpResponseStatus.REQUEST_TIMEOUT,
        "the body came slower than the minimum of " + bytesPerSecond + " bytes a second");
  }

  /** Returns 413 for a body that is too large, and 408 for one that is too slow. */
  public HttpResponseStatus status() {
    return HttpResponseStatus.valueOf(status);
  }
}
