package dev.sluice.http.ingest;

import dev.sluice.http.ingest.internal.request.Secret;
import reactor.netty.http.server.HttpServerRequest;

/**
 * A shared secret that senders present, as {@code Authorization: Bearer TOKEN} or as the password
 * of Basic authentication under any user name. It is compared in constant time and never printed.
 *
 * <pre>{@code
 * AccessToken token = AccessToken.of(System.getenv("SLUICE_TOKEN"));
 * }</pre>
 */
public final class AccessToken {
  final Secret secret;

  private AccessToken(Secret secret) {
    this.secret = secret;
  }

  /**
   * Returns the token with this text.
   *
   * @throws IllegalArgumentException unless it is 1 to 4,096 visible ASCII characters
   */
  public static AccessToken of(String secret) {
    return new AccessToken(Secret.of(secret));
  }

  /** Returns whether the request presents this token. */
  public boolean admits(HttpServerRequest request) {
    return secret.admits(request);
  }

  /** Returns a fixed text that does not give the token away. */
  @Override
  public String toString() {
    return "AccessToken[hidden]";
  }
}
