package dev.sluice.json.internal.input;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The bytes that have been fed and are still needed, in one reused array.
 *
 * <p>A zero byte, the sentinel, always stands at {@link #end}, with padding after it. Zero is valid
 * nowhere in JSON, so every scan stops there without testing for the end.
 */
public final class Window {
  /** What an array needs after its data: the sentinel, and room to read two words from it. */
  public static final int PADDING = 16;

  private static final long NONE = Long.MAX_VALUE;
  private static final byte[] EMPTY = new byte[PADDING];
  private static final int MAX_CAPACITY = Integer.MAX_VALUE - 16;

  /** An array this small is not worth replacing with a smaller one. */
  private static final int SMALL = 16 << 10;

  /** Spare room for the start of a token that a chunk's end has cut. */
  private static final int SLACK = 64;

  public byte[] bytes = EMPTY;

  /** The first byte of the current token, or of the unfinished one. */
  public int tokenStart;

  /** The first byte not yet consumed. */
  public int position;

  /** The end of what scans may see: the end of the data, or the barrier if that comes first. */
  public int end;

  /** The offset in the whole input of {@code bytes[0]}. */
  private long base;

  private boolean shared;
  private int filled;
  private int lastChunk;
  private boolean closed;
  private long mark = NONE;
  private long barrier = NONE;

  /** The byte whose place the sentinel has taken, while it stands at the barrier. */
  private byte displaced;

  public Window() {}

  /** A closed window on a padded array, which it shares and never writes to. */
  public Window(byte[] bytes, int from, int to, long offset) {
    this.bytes = bytes;
    tokenStart = from;
    position = from;
    end = to;
    filled = to;
    base = offset - from;
    closed = true;
    shared = true;
  }

  /** Declares, before anything is fed, that the first byte will have this offset. */
  public void startAt(long offset) {
    base = offset;
  }

  /** Whether the array belongs to a record, and so will never change. */
  public boolean isShared() {
    return shared;
  }

  public long offsetOf(int index) {
    return base + index;
  }

  public int indexOf(long offset) {
    return (int) (offset - base);
  }

  /** The index that {@code offset} has or would have, however far off it is. */
  public long indexOfAny(long offset) {
    return offset - base;
  }

  /** The byte of input at {@code index}, even behind the barrier. */
  byte byteAt(int index) {
    return index == end && end < filled ? displaced : bytes[index];
  }

  /** The character at {@code index}, which is before the end; or -1 if it is cut or not UTF-8. */
  public int codePointAt(int index) {
    if (bytes[index] >= 0) {
      return bytes[index];
    }
    int length = Utf8.sequenceLength(bytes, index, end);
    return length > 0 ? Utf8.decode(bytes, index, length) : -1;
  }

  /** Whether every byte that there will ever be is in view. */
  public boolean isFinal() {
    return closed && end == filled;
  }

  public boolean isClosed() {
    return closed;
  }

  public void close() {
    closed = true;
  }

  /** Moves to {@code index}, leaving no current token. */
  public void moveTo(int index) {
    tokenStart = index;
    position = index;
  }

  /** Keeps every byte from the position on, until {@link #unmark}. */
  public void mark() {
    mark = offsetOf(position);
  }

  public void unmark() {
    mark = NONE;
  }

  /** Overwrites some bytes with spaces, if they are being kept for the mark. */
  public void blankIfKept(int from, int to) {
    if (mark != NONE) {
      Arrays.fill(bytes, from, to, (byte) ' ');
    }
  }

  /** The index of the first byte that is still needed. */
  public int firstNeeded() {
    return mark == NONE ? tokenStart : indexOf(mark);
  }

  /**
   * Hides the input from {@code offset} on, as though it had not arrived. This is how a limit trips
   * at the same byte whether or not a chunk ends there.
   */
  public void setBarrier(long offset) {
    reveal();
    barrier = offset;
    hide();
  }

  public void liftBarrier() {
    setBarrier(NONE);
  }

  /** The first byte behind the barrier, or -1 if none has arrived. */
  public int hiddenByte() {
    return end < filled ? displaced & 0xFF : -1;
  }

  public boolean hasRoomFor(int count) {
    return count <= bytes.length - PADDING - filled;
  }

  /** Copies in all that remains of {@code chunk}, for which there must be room. */
  public void append(ByteBuffer chunk) {
    lastChunk = chunk.remaining();
    reveal();
    chunk.get(bytes, filled, lastChunk);
    filled += lastChunk;
    bytes[filled] = 0;
    end = filled;
    hide();
  }

  /** Whether the array is far larger than it would be made now, with room for {@code count}. */
  public boolean isOversized(long count) {
    long needed = count + filled - firstNeeded() + lastChunk + PADDING;
    return bytes.length > SMALL && bytes.length / 4 > needed;
  }

  /**
   * Drops the bytes that are no longer needed and leaves room for {@code count} more. The room also
   * grows with what is kept, so that a long token is moved only a few times however it is cut.
   */
  public void compact(long count) {
    int from = firstNeeded();
    int kept = filled - from;
    long needed = kept + count + PADDING;
    if (needed > MAX_CAPACITY) {
      throw new IllegalStateException("more than 2 GiB of input has been fed but not read");
    }
    byte[] target = bytes;
    if (bytes.length < needed + kept / 4 || isOversized(count)) {
      target = new byte[(int) Math.min(needed + kept / 2 + SLACK, MAX_CAPACITY)];
    }
    System.arraycopy(bytes, from, target, 0, kept + 1);
    bytes = target;
    base += from;
    tokenStart -= from;
    position -= from;
    end -= from;
    filled -= from;
  }

  private void hide() {
    if (barrier < offsetOf(filled)) {
      end = indexOf(barrier);
      displaced = bytes[end];
      bytes[end] = 0;
    }
  }

  private void reveal() {
    if (end < filled) {
      bytes[end] = displaced;
      end = filled;
    }
  }
}
