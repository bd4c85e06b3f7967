package dev.sluice.http.gate.internal;

import io.netty.buffer.ByteBuf;

/**
 * The last bytes of a stream. Netty's codec does not say whether it holds part of a head, but when
 * a request ends, the input ends as that request does unless more has come.
 */
final class LastBytes {
  private static final int LINE_END = 0x0d0a;
  private static final int BLANK_LINE = 0x0d0a_0d0a;

  private long bytes = BLANK_LINE;

  /** Starts afresh, as just after a head. */
  void reset() {
    bytes = BLANK_LINE;
  }

  void append(ByteBuf more) {
    int end = more.writerIndex();
    if (more.readableBytes() >= Long.BYTES) {
      bytes = more.getLong(end - Long.BYTES);
      return;
    }
    for (int i = more.readerIndex(); i < end; i++) {
      bytes = bytes << Byte.SIZE | more.getUnsignedByte(i);
    }
  }

  /** Whether this input, which holds no further whole head, goes on past a request's end. */
  boolean goesOnPast(LastBytes body) {
    // Heads and chunked bodies end in a blank line, and no part of a head does.
    if ((int) bytes == BLANK_LINE || (int) bytes == (int) body.bytes) {
      return false;
    }
    // Some clients follow a body with a line end, which is no request (RFC 9112, section 2.2).
    return (short) bytes != LINE_END || (int) (bytes >>> Short.SIZE) != (int) body.bytes;
  }
}
