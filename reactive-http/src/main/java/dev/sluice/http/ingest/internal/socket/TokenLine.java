package dev.sluice.http.ingest.internal.socket;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.request.Secret;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** The start of a connection or a datagram of bare lines, whose first line is any token. */
final class TokenLine {
  /** How a browser begins a post that any page can make it send to any port. */
  private static final String HTTP_POST = "POST ";

  private final @Nullable Secret token;
  private final StringBuilder firstLine = new StringBuilder(0);
  private boolean passed;

  TokenLine(@Nullable Secret token) {
    this.token = token;
  }

  static Refusal missing() {
    return new Refusal(
        UNAUTHORIZED,
        "the first line is not the token; a shipper that cannot send it needs HTTP, or a server with --tls-client-ca and no token");
  }

  boolean isPending() {
    return token != null && !passed;
  }

  /**
   * Consumes what belongs to that line, and returns whether the rest of the bytes are records.
   * Throws a {@link Refusal} if the sender may not come in.
   */
  boolean pass(ByteBuf bytes) {
    if (!passed) {
      passed = token == null ? checkNotHttp(bytes) : readToken(token, bytes);
    }
    return passed;
  }

  private static boolean checkNotHttp(ByteBuf bytes) {
    int length = Math.min(HTTP_POST.length(), bytes.readableBytes());
    if (bytes.toString(bytes.readerIndex(), length, ISO_8859_1).equals(HTTP_POST)) {
      throw new Refusal(BAD_REQUEST, "this port takes bare lines; post to the HTTP port instead");
    }
    return true;
  }

  private boolean readToken(Secret expected, ByteBuf bytes) {
    while (bytes.isReadable()) {
      char next = (char) bytes.readUnsignedByte();
      if (next == '\n' && expected.matches(firstLine.toString().strip())) {
        return true;
      }
      if (next == '\n' || firstLine.length() > Secret.MAX_LENGTH) {
        throw missing();
      }
      firstLine.append(next);
    }
    return false;
  }
}
