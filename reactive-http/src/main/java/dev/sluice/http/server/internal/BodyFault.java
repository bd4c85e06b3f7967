package dev.sluice.http.server.internal;

import io.netty.handler.codec.http.HttpResponseStatus;

/**
 * Why a body was ended early.
 *
 * @param message holds nothing that a client sent, and nothing that JSON would escape
 */
public record BodyFault(HttpResponseStatus status, String message) {
  static final BodyFault MALFORMED =
      new BodyFault(
          HttpResponseStatus.BAD_REQUEST,
          "the body breaks off at a malformed chunk size, chunk end or trailer");

  public static BodyFault tooLarge(long limit) {
    return new BodyFault(
        HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE,
        "the body is larger than the limit of " + limit + " bytes");
  }

  static BodyFault tooSlow(long bytesPerSecond) {
    return new BodyFault(
        HttpResponseStatus.REQUEST_TIMEOUT,
        "the body came slower than the minimum of " + bytesPerSecond + " bytes a second");
  }
}
