package dev.sluice.json.internal.tape;

import java.util.Arrays;

/**
 * The decoded text of a tape's strings, end to end: as Latin-1 where that will do, or as UTF-16.
 */
public final class TextArena {
  /** A decoder writes whole words, and so may run this far past a string's end. */
  public static final int SLACK = 16;

  private static final byte[] NO_BYTES = {};
  private static final char[] NO_CHARS = {};

  public byte[] bytes = NO_BYTES;
  public char[] chars = NO_CHARS;
  public int byteCount;
  public int charCount;

  /** The value word for {@code length} bytes or chars from {@code start} on. */
  public static long span(int start, int length) {
    return (long) start << 32 | length;
  }

  /** The text of a token whose form is {@link Form#LATIN_1} or {@link Form#UTF_16}. */
  @SuppressWarnings("deprecation") // For Latin-1, this constructor is right, and is a bare copy.
  public String text(int form, long span) {
    return form == Form.LATIN_1
        ? new String(bytes, 0, (int) (span >>> 32), (int) span)
        : new String(chars, (int) (span >>> 32), (int) span);
  }

  /** Returns the bytes, with room for {@code count} more. */
  public byte[] reserveBytes(int count) {
    if (bytes.length - byteCount < count + SLACK) {
      bytes = Arrays.copyOf(bytes, 2 * byteCount + count + SLACK);
    }
    return bytes;
  }

  /** Returns the chars, with room for {@code count} more. */
  public char[] reserveChars(int count) {
    if (chars.length - charCount < count + SLACK) {
      chars = Arrays.copyOf(chars, 2 * charCount + count + SLACK);
    }
    return chars;
  }

  /** How many characters it holds. */
  public int size() {
    return byteCount + charCount;
  }

  /** Makes this empty arena hold the same text as another. */
  void fillFrom(TextArena other) {
    if (other.size() > 0) {
      System.arraycopy(other.bytes, 0, reserveBytes(other.byteCount), 0, other.byteCount);
      System.arraycopy(other.chars, 0, reserveChars(other.charCount), 0, other.charCount);
      byteCount = other.byteCount;
      charCount = other.charCount;
    }
  }

  /** Takes a copy of the text that some of another tape's entries point to, and repoints them. */
  void copyFrom(TextArena source, long[] entries) {
    int firstByte = 0;
    int firstChar = 0;
    for (int at = 0; at < entries.length; at += Tape.STEP) {
      int form = (int) entries[at] & Form.MASK;
      long span = entries[at + 1];
      if (form == Form.LATIN_1) {
        firstByte = (int) (span >>> 32) - byteCount;
        entries[at + 1] = span(byteCount, (int) span);
        byteCount += (int) span;
      } else if (form == Form.UTF_16) {
        firstChar = (int) (span >>> 32) - charCount;
        entries[at + 1] = span(charCount, (int) span);
        charCount += (int) span;
      }
    }
    bytes = Arrays.copyOfRange(source.bytes, firstByte, firstByte + byteCount);
    chars = Arrays.copyOfRange(source.chars, firstChar, firstChar + charCount);
  }
}
