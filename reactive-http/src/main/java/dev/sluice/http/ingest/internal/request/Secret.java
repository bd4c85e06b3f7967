package dev.sluice.http.ingest.internal.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.handler.codec.http.HttpHeaderNames;
import java.security.MessageDigest;
import java.util.Base64;
import reactor.netty.http.server.HttpServerRequest;

/** The text of the access token. It is compared in constant time and never printed. */
public final class Secret {
  public static final int MAX_LENGTH = 4096;

  private final String secret;

  private Secret(String secret) {
    this.secret = secret;
  }

  public static Secret of(String secret) {
    if (secret.isEmpty()
        || secret.length() > MAX_LENGTH
        || !secret.chars().allMatch(c -> c > ' ' && c <= '~')) {
      throw new IllegalArgumentException(
          "a token must be 1 to " + MAX_LENGTH + " visible ASCII characters, with no spaces");
    }
    return new Secret(secret);
  }

  /** Returns whether the request presents this token. */
  public boolean admits(HttpServerRequest request) {
    String header = request.requestHeaders().get(HttpHeaderNames.AUTHORIZATION, "");
    int space = header.indexOf(' ');
    String scheme = header.substring(0, Math.max(space, 0));
    String credentials = header.substring(space + 1).strip();
    if (scheme.equalsIgnoreCase("Basic")) {
      return matches(passwordIn(credentials));
    }
    return scheme.equalsIgnoreCase("Bearer") && matches(credentials);
  }

  /** The time taken depends only on the length of the first argument, which the sender chose. */
  public boolean matches(String presented) {
    return MessageDigest.isEqual(presented.getBytes(ISO_8859_1), secret.getBytes(ISO_8859_1));
  }

  public String asHeader() {
    return "Bearer " + secret;
  }

  private static String passwordIn(String credentials) {
    try {
      String pair = new String(Base64.getDecoder().decode(credentials), ISO_8859_1);
      int colon = pair.indexOf(':');
      return colon < 0 ? "" : pair.substring(colon + 1);
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }

  @Override
  public String toString() {
    return "Secret[hidden]";
  }
}
