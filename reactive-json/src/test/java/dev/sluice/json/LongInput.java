package dev.sluice.json;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** A start, a text many times over, and an end, made as it is read. */
final class LongInput implements Iterator<ByteBuffer> {
  static final int CHUNK = 64 << 10;

  private final byte[] start;
  private final byte[] text;
  private final byte[] end;
  private final long endOffset;
  private int chunkSize = CHUNK;
  private long offset;

  /** How many bytes of {@link #text}, as it is repeated here, come before the same again. */
  private final int period;

  LongInput(String start, String text, long times, String end) {
    this.start = Chunks.of(start).array();
    this.period = Chunks.of(text).remaining();
    this.text = Chunks.of(text.repeat(2 + CHUNK / period)).array();
    this.end = Chunks.of(end).array();
    this.endOffset = this.start.length + times * period;
  }

  static LongInput endless(String start, String text) {
    return new LongInput(start, text, 1L << 40, "");
  }

  LongInput byteByByte() {
    chunkSize = 1;
    return this;
  }

  /** How many bytes have been handed out. */
  long taken() {
    return offset;
  }

  @Override
  public boolean hasNext() {
    return offset < endOffset + end.length;
  }

  @Override
  public ByteBuffer next() {
    if (offset < start.length) {
      return slice(start, (int) offset, start.length - offset);
    } else if (offset < endOffset) {
      return slice(text, (int) ((offset - start.length) % period), endOffset - offset);
    } else if (hasNext()) {
      return slice(end, (int) (offset - endOffset), endOffset + end.length - offset);
    }
    throw new NoSuchElementException();
  }

  private ByteBuffer slice(byte[] bytes, int from, long left) {
    int length = (int) Math.min(chunkSize, left);
    offset += length;
    return ByteBuffer.wrap(bytes, from, length);
  }
}
