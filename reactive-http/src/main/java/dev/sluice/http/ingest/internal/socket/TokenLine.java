package dev.sluice.http.ingest.internal.socket;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.request.Secret;
import dev.sluice.http.ingest.internal.request.Tokens;
import io.netty.buffer.ByteBuf;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The start of a connection or a datagram of bare lines, whose first line is any token. */
final class TokenLine {
  /**
   * Any page can make a browser post to any port. Other requests would leave their credentials in
   * the quarantine.
   */
  private static final Pattern HTTP = Pattern.compile("POST |[A-Z]++ \\S++ HTTP/\\d\\.\\d\\r\\n");

  private static final int LONGEST_REQUEST_LINE = 4096;

  private final @Nullable Tokens tokens;
  private final String stream;
  private final StringBuilder firstLine = new StringBuilder(0);
  private boolean passed;

  private @Nullable String name;

  TokenLine(@Nullable Tokens tokens, String stream) {
    this.tokens = tokens;
    this.stream = stream;
  }

  /** The name of the token that came, if it has one. */
  @Nullable String name() {
    return name;
  }

  static Refusal missing() {
    return new Refusal(
        UNAUTHORIZED,
        "the first line is not the token; a shipper that cannot send it needs HTTP, or a server with --tls-client-ca and no token");
  }

  boolean isPending() {
    return tokens != null && !passed;
  }

  /**
   * Consumes what belongs to that line, and returns whether the rest of the bytes are records.
   * Throws a {@link Refusal} if the sender may not come in.
   */
  boolean pass(ByteBuf bytes) {
    if (!passed) {
      passed = tokens == null ? checkNotHttp(bytes) : readToken(tokens, bytes);
    }
    return passed;
  }

  private static boolean checkNotHttp(ByteBuf bytes) {
    int length = Math.min(LONGEST_REQUEST_LINE, bytes.readableBytes());
    if (HTTP.matcher(bytes.toString(bytes.readerIndex(), length, ISO_8859_1)).lookingAt()) {
      throw new Refusal(BAD_REQUEST, "this port takes bare lines; post to the HTTP port instead");
    }
    return true;
  }

  private boolean readToken(Tokens known, ByteBuf bytes) {
    while (bytes.isReadable()) {
      char next = (char) bytes.readUnsignedByte();
      if (next == '\n') {
        admit(known.find(firstLine.toString().strip()));
        return true;
      } else if (firstLine.length() > Secret.MAX_LENGTH) {
        throw missing();
      }
      firstLine.append(next);
    }
    return false;
  }

  private void admit(Tokens.@Nullable Grant grant) {
    if (grant == null) {
      throw missing();
    } else if (!grant.allows(stream)) {
      throw new Refusal(UNAUTHORIZED, "the token is not for this port's stream");
    }
    name = grant.name();
  }
}
