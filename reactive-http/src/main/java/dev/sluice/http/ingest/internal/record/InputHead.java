package dev.sluice.http.ingest.internal.record;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntPredicate;

/** The start of an input, kept while its framing is guessed and then read again. */
final class InputHead {
  private final Deque<ByteBuffer> pages = new ArrayDeque<>();
  private long length;
  private long held;

  void append(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      if (pages.isEmpty() || !pages.getLast().hasRemaining()) {
        int size = (int) Math.min(Math.max(bytes.remaining(), length), RecordCutter.STEP);
        pages.add(ByteBuffer.allocate(size));
        held += size;
      }
      int part = Math.min(bytes.remaining(), pages.getLast().remaining());
      pages.getLast().put(bytes.slice(bytes.position(), part));
      bytes.position(bytes.position() + part);
      length += part;
    }
  }

  /** How many bytes have been appended. */
  long length() {
    return length;
  }

  long heldBytes() {
    return held;
  }

  boolean isEmpty() {
    return pages.isEmpty();
  }

  /** Removes and returns the oldest bytes, no more than a step of them. */
  ByteBuffer take() {
    ByteBuffer page = pages.remove();
    held -= page.capacity();
    return page.flip();
  }

  /** Whether the very first byte is this one. */
  boolean startsWith(int b) {
    return !pages.isEmpty() && pages.getFirst().get(0) == b;
  }

  /** Whether this line, counted from 1, begins with a space or a tab within {@code limit} bytes. */
  boolean isIndented(long line, long limit) {
    int first = find(line, limit, b -> true);
    return first == ' ' || first == '\t';
  }

  /** Whether anything but white space follows this line, within the first {@code limit} bytes. */
  boolean hasTextAfter(long line, long limit) {
    return find(line + 1, limit, b -> b > ' ') >= 0;
  }

  /**
   * Returns the first such byte in or after this line, or -1. Zero bytes are left out, which makes
   * ASCII in UTF-16 and UTF-32 look like ASCII in UTF-8, and so is the LF of a CRLF.
   */
  private int find(long firstLine, long limit, IntPredicate wanted) {
    long line = 1;
    long seen = 0;
    int previous = 0;
    for (ByteBuffer page : pages) {
      for (int at = 0; at < page.position() && seen < limit; at++, seen++) {
        int b = page.get(at) & 0xFF;
        if (b != 0 && (b != '\n' || previous != '\r')) {
          if (line >= firstLine && wanted.test(b)) {
            return b;
          }
          line += b == '\n' || b == '\r' ? 1 : 0;
        }
        previous = b == 0 ? previous : b;
      }
    }
    return -1;
  }
}
