package dev.sluice.json.internal.value;

import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.number.Radix;

/**
 * Measures and decodes backslash escapes.
 *
 * <p>A measure is an escape's length or, if it is cut or malformed, minus the number of its bytes
 * that are good. The window's sentinel ends a cut one, like any other byte that does not belong.
 */
public final class Escapes {
  public static final int UNICODE_LENGTH = 6;

  /** By byte, its value as a hex digit, or -1. */
  private static final byte[] HEX = new byte[256];

  /** By byte, what it stands for after a backslash, or 0. */
  private static final byte[] MEANINGS = new byte[256];

  static {
    for (int b = 0; b < 256; b++) {
      int which = "\"\\/bfnrt".indexOf(b);
      MEANINGS[b] = (byte) (which < 0 ? 0 : "\"\\/\b\f\n\r\t".charAt(which));
      HEX[b] = (byte) Radix.HEX.digit(b);
    }
  }

  private Escapes() {}

  /** Measures by RFC 8259 section 7. */
  public static int length(byte[] bytes, int at) {
    if (bytes[at + 1] == 'u') {
      return unicodeMeaning(bytes, at) >= 0 ? UNICODE_LENGTH : hexLength(bytes, at, UNICODE_LENGTH);
    }
    return shortMeaning(bytes[at + 1]) > 0 ? 2 : -1;
  }

  /** Measures an escape of {@code length} bytes, all but the first two of them hex digits. */
  public static int hexLength(byte[] bytes, int at, int length) {
    for (int i = 2; i < length; i++) {
      if (digit(bytes[at + i]) < 0) {
        return -i;
      }
    }
    return length;
  }

  /** Measures a valid escape of {@code length} bytes again, taking a surrogate pair as one. */
  public static int pairedLength(Window window, int at, int length) {
    byte[] bytes = window.bytes;
    if (length != UNICODE_LENGTH || !Character.isHighSurrogate((char) unicodeMeaning(bytes, at))) {
      return length;
    }
    int next = at + length;
    int second = bytes[next] == '\\' ? length(bytes, next) : 0;
    if (second <= 0 && next - second == window.end) {
      return second - length;
    }
    boolean paired =
        second == length && Character.isLowSurrogate((char) unicodeMeaning(bytes, next));
    return paired ? 2 * length : length;
  }

  /** What a backslash and this one character stand for, or 0 if they are no escape. */
  public static int shortMeaning(byte letter) {
    return MEANINGS[letter & 0xFF];
  }

  /** What the backslash at {@code at}, a u and four hex digits stand for; or a negative number. */
  public static int unicodeMeaning(byte[] bytes, int at) {
    long word = Words.read(bytes, at);
    if ((byte) (word >>> 8) != 'u') {
      return -1;
    }
    return digit(word >>> 16) << 12
        | digit(word >>> 24) << 8
        | digit(word >>> 32) << 4
        | digit(word >>> 40);
  }

  private static int digit(long lowByte) {
    return HEX[(int) lowByte & 0xFF];
  }
}
