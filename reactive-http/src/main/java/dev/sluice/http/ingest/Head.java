package dev.sluice.http.ingest;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/** The start of an input, kept while its framing is guessed and then read again. */
final class Head {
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
    PrimitiveIterator.OfInt rest = skipLines(line - 1, limit);
    int first = rest.hasNext() ? rest.nextInt() : -1;
    return first == ' ' || first == '\t';
  }

  /** Whether anything but white space follows this line, within the first {@code limit} bytes. */
  boolean hasTextAfter(long line, long limit) {
    for (PrimitiveIterator.OfInt rest = skipLines(line, limit); rest.hasNext(); ) {
      if (rest.nextInt() > ' ') {
        return true;
      }
    }
    return false;
  }

  /** Zero bytes are left out, which makes ASCII in UTF-16 and UTF-32 look like ASCII in UTF-8. */
  private PrimitiveIterator.OfInt skipLines(long count, long limit) {
    PrimitiveIterator.OfInt bytes =
        pages.stream()
            .flatMapToInt(page -> IntStream.range(0, page.position()).map(i -> page.get(i) & 0xFF))
            .limit(limit)
            .filter(b -> b != 0)
            .iterator();
    for (long passed = 0; passed < count && bytes.hasNext(); ) {
      passed += bytes.nextInt() == '\n' ? 1 : 0;
    }
    return bytes;
  }
}
