package dev.sluice.http.ingest.internal.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.handler.codec.http.HttpHeaderNames;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import reactor.netty.http.server.HttpServerRequest;

/** The text of an access token, which is never printed. */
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

  /** Returns the token that a request presents, which is empty if it has none. */
  public static String presentedBy(HttpServerRequest request) {
    String header = request.requestHeaders().get(HttpHeaderNames.AUTHORIZATION, "");
    int space = header.indexOf(' ');
    String scheme = header.substring(0, Math.max(space, 0));
    String credentials = header.substring(space + 1).strip();
    if (scheme.equalsIgnoreCase("Basic")) {
      return passwordIn(credentials);
    }
    return scheme.equalsIgnoreCase("Bearer") ? credentials : "";
  }

  /**
   * Tokens are looked up by this, so that the time taken tells nothing of how near a guess came.
   */
  static String digestOf(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(ISO_8859_1)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }

  String digest() {
    return digestOf(secret);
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
