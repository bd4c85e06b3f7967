package dev.sluice.http.ingest.internal.request;

import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.NetUtil;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** Decides from a request's head whether its sender may come in. */
public record AccessCheck(@Nullable Tokens tokens, Set<String> trustedOrigins) {

  /** Returns what the sender may do, or throws a {@link Refusal}. */
  public Tokens.Grant check(HttpServerRequest request) {
    String origin = request.requestHeaders().get(HttpHeaderNames.ORIGIN);
    if (origin != null && !trustedOrigins.contains(origin) && !isOwn(origin, request)) {
      throw new Refusal(FORBIDDEN, "a page from another origin may not post here");
    }
    Tokens.Grant grant =
        tokens == null ? Tokens.Grant.EVERYTHING : tokens.find(Secret.presentedBy(request));
    if (grant == null) {
      throw new Refusal(
          UNAUTHORIZED, "the token is missing or wrong; send it as Authorization: Bearer TOKEN");
    }
    return grant;
  }

  /** Names both ways to present the token. Basic is first, for clients that read only one. */
  public static void challenge(HttpServerResponse response) {
    response
        .addHeader(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"sluice\"")
        .addHeader(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer realm=\"sluice\"");
  }

  /** A page's author can point a name of their own at this server, but not an address. */
  private static boolean isOwn(String origin, HttpServerRequest request) {
    String name = request.hostName();
    return origin.equals(
            request.scheme() + "://" + request.requestHeaders().get(HttpHeaderNames.HOST))
        && (name.equals("localhost")
            || NetUtil.isValidIpV4Address(name)
            || NetUtil.isValidIpV6Address(name));
  }
}
