package dev.sluice.http.ingest;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.ingest.internal.request.Secret;
import dev.sluice.http.ingest.internal.request.Tokens;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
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
  final Tokens tokens;

  /** Null for a file of them. */
  final @Nullable Secret secret;

  private AccessToken(Tokens tokens, @Nullable Secret secret) {
    this.tokens = tokens;
    this.secret = secret;
  }

  /**
   * Returns the token with this text.
   *
   * @throws IllegalArgumentException unless it is 1 to 4,096 visible ASCII characters
   */
  public static AccessToken of(String secret) {
    Secret text = Secret.of(secret);
    return new AccessToken(Tokens.of(text), text);
  }

  /**
   * Returns one that stands, on a server, for any of the tokens in a file. Each line has a token,
   * and may give it a name and limit it to some streams:
   *
   * <pre>
   * # TOKEN [name=NAME] [streams=STREAM,PREFIX*,...]
   * 6f1c0b... name=shop streams=orders,clicks.*
   * </pre>
   *
   * <p>The file is read again within a second of a change. If it is then wrong, that is logged and
   * the old tokens stay.
   *
   * @throws IllegalArgumentException with the line and the reason, if it is wrong now
   */
  public static AccessToken fromFile(Path file) {
    return new AccessToken(Tokens.watching(requireNonNull(file, "file")), null);
  }

  /**
   * Returns whether the request presents this token or, of a file's, one that is not limited to
   * streams.
   */
  public boolean admits(HttpServerRequest request) {
    Tokens.Grant grant = tokens.find(Secret.presentedBy(request));
    return grant != null && grant.isUnlimited();
  }

  /** Returns a fixed text that does not give the token away. */
  @Override
  public String toString() {
    return "AccessToken[hidden]";
  }
}
