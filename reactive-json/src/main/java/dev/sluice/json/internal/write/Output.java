package dev.sluice.json.internal.write;

import dev.sluice.json.internal.input.Utf8;
import dev.sluice.json.internal.input.Window;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** The UTF-8 that a writer has made and not yet handed over. */
public final class Output {
  private static final int INITIAL_CAPACITY = 256;
  private static final int MAX_CAPACITY = Integer.MAX_VALUE - 16;

  /** A larger array is handed over rather than copied and kept. */
  private static final int MAX_KEPT = 64 << 10;

  /** The most bytes that one character becomes: a six-byte escape. */
  private static final int MAX_CHARACTER = 6;

  private byte[] bytes = new byte[INITIAL_CAPACITY];
  private int size;

  public int size() {
    return size;
  }

  public ByteBuffer take() {
    byte[] taken = bytes.length > MAX_KEPT ? bytes : Arrays.copyOf(bytes, size);
    ByteBuffer result = ByteBuffer.wrap(taken, 0, size);
    bytes = taken == bytes ? new byte[INITIAL_CAPACITY] : bytes;
    size = 0;
    return result;
  }

  /** Takes back all but the first {@code kept} bytes. */
  public void truncate(int kept) {
    size = kept;
  }

  public void put(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
  }

  public void put(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, bytes, size, to - from);
    size += to - from;
  }

  /** Takes over all of another's bytes. */
  public void move(Output other) {
    put(other.bytes, 0, other.size);
    other.size = 0;
  }

  /** Returns the array itself, with room to read past its end. It is replaced when it is full. */
  public byte[] array() {
    reserve(Window.PADDING);
    return bytes;
  }

  /** Returns the bytes with the padding that a record needs. */
  public byte[] padded() {
    byte[] padded = Arrays.copyOf(bytes, size + Window.PADDING);
    Arrays.fill(padded, size, padded.length, (byte) 0);
    return padded;
  }

  /** Writes text that needs no escapes. */
  public void put(String text) {
    put(text, /* escape= */ false);
  }

  public void putQuoted(String text) {
    put('"');
    putEscaped(text);
    put('"');
  }

  /** Writes the inside of a string, escaping what RFC 8259 requires and any lone surrogate. */
  public void putEscaped(String text) {
    put(text, /* escape= */ true);
  }

  private void put(String text, boolean escape) {
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      reserve(MAX_CHARACTER);
      if (c < 0x80 && !(escape && (c < ' ' || c == '"' || c == '\\'))) {
        bytes[size++] = (byte) c;
      } else if (c < 0x80 || Character.getType(c) == Character.SURROGATE) {
        putEscape((char) c);
      } else {
        putWide(c);
      }
    }
  }

  private void putEscape(char c) {
    int which = "\"\\\b\f\n\r\t".indexOf(c);
    put(which >= 0 ? "\\" + "\"\\bfnrt".charAt(which) : "\\u" + HexFormat.of().toHexDigits(c));
  }

  private void putWide(int c) {
    int length = Utf8.length(c);
    int shift = 6 * (length - 1);
    bytes[size++] = (byte) ((0xFF00 >> length) | (c >> shift));
    while (shift > 0) {
      shift -= 6;
      bytes[size++] = (byte) (0x80 | ((c >> shift) & 0x3F));
    }
  }

  private void reserve(int count) {
    if (count > bytes.length - size) {
      int doubled = (int) Math.min(2L * bytes.length, MAX_CAPACITY);
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, count), doubled));
    }
  }
}
