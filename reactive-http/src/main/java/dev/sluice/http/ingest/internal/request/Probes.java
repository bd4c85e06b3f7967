package dev.sluice.http.ingest.internal.request;

import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Locale;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** Answers {@code /health} and {@code /ready}, which ask for no token. */
public final class Probes {
  private Probes() {}

  public static boolean isProbe(HttpServerRequest request, String path) {
    return (path.equals("/health") || path.equals("/ready"))
        && (request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD));
  }

  /** The status is the endpoint's, whose name is the message. */
  public static Mono<Void> answer(
      String path, Enum<?> status, boolean ready, HttpServerResponse response) {
    response.header(HttpHeaderNames.CACHE_CONTROL, "no-store");
    return path.equals("/health")
        ? say(response, OK, "alive")
        : say(
            response,
            ready ? OK : SERVICE_UNAVAILABLE,
            status.name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  /** The message is always one of our own, so it needs no escaping. */
  public static Mono<Void> say(
      HttpServerResponse response, HttpResponseStatus status, String message) {
    return response
        .status(status)
        .header(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON)
        .sendString(Mono.just("{\"message\":\"" + message + "\"}\n"))
        .then();
  }
}
