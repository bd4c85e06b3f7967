package dev.sluice.http.ingest.internal.request;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.regex.Pattern;
import reactor.netty.http.server.HttpServerRequest;

/** Reads the target of a request line. */
public final class RequestTarget {
  /** A server must take the absolute form too, which is meant for proxies (RFC 9112, 3.2.2). */
  private static final Pattern ORIGIN =
      Pattern.compile("^https?://[^/?#]*", Pattern.CASE_INSENSITIVE);

  private RequestTarget() {}

  /** Returns the path as it was sent, with no escape decoded. */
  public static String pathOf(HttpServerRequest request) {
    String path = new QueryStringDecoder(ORIGIN.matcher(request.uri()).replaceFirst("")).rawPath();
    return path.isEmpty() ? "/" : path;
  }
}
