package dev.sluice.http.gate.internal.idle;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpUtil;

/**
 * Finds where an HTTP/1 request's head or body may end (RFC 9112, sections 2.1, 6.3 and 7.1). It
 * checks nothing and decides nothing: the codec, given the bytes up to there, says what they were.
 */
final class RequestBoundary {
  private static final byte LINE_FEED = '\n';
  private static final int LINE_END_LENGTH = 2;

  /** The bytes that are left of a body of known length, or of a chunk and its line end. */
  private long dataLeft;

  private boolean chunked;
  private long chunkSize;
  private boolean inChunkExtension;

  /** How much of a line of the head, or of the trailers, came in earlier reads. */
  private int lineLength;

  void expectHead() {
    dataLeft = 0;
    chunked = false;
    chunkSize = 0;
    inChunkExtension = false;
  }

  /** Returns whether this head has a body. */
  boolean expectBodyOf(HttpRequest head) {
    chunked = HttpUtil.isTransferEncodingChunked(head);
    dataLeft = chunked ? 0 : HttpUtil.getContentLength(head, 0L);
    return chunked || dataLeft > 0;
  }

  /** Returns how many of these bytes come before the next boundary: all, if they hold none. */
  int advance(ByteBuf bytes) {
    int end = bytes.writerIndex();
    int at = bytes.readerIndex();
    boolean found = false;
    while (at < end && !found) {
      if (dataLeft > 0) {
        int data = (int) Math.min(dataLeft, end - at);
        at += data;
        dataLeft -= data;
        found = dataLeft == 0 && !chunked;
      } else if (chunked) {
        readChunkSize(bytes.getByte(at++));
      } else {
        int lineFeed = bytes.indexOf(at, end, LINE_FEED);
        int next = lineFeed < 0 ? end : lineFeed + 1;
        found = lineFeed >= 0 && lineLength + next - at <= LINE_END_LENGTH;
        lineLength = lineFeed < 0 ? lineLength + next - at : 0;
        at = next;
      }
    }
    return at - bytes.readerIndex();
  }

  /** After the chunk of size 0 come the trailers, which end in a blank line as a head does. */
  private void readChunkSize(byte next) {
    if (next == LINE_FEED) {
      chunked = chunkSize > 0;
      dataLeft = chunked ? chunkSize + LINE_END_LENGTH : 0;
      chunkSize = 0;
      inChunkExtension = false;
    } else if (next == ';') {
      inChunkExtension = true;
    } else if (!inChunkExtension && Character.digit(next, 16) >= 0) {
      chunkSize = chunkSize * 16 + Character.digit(next, 16);
    }
  }
}
