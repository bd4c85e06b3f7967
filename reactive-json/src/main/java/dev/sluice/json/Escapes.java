package dev.sluice.json;

import dev.sluice.json.number.Radix;

/**
 * Measures and decodes backslash escapes.
 *
 * <p>A measure is an escape's length or, if it is cut or malformed, minus the number of its bytes
 * that are good. The window's sentinel ends a cut one, like any other byte that does not belong.
 */
final class Escapes {
  private static final int UNICODE_LENGTH = 6;

  private Escapes() {}

  /** Measures by RFC 8259 section 7. */
  static int length(byte[] bytes, int at) {
    return switch (bytes[at + 1]) {
      case '"', '\\', '/', 'b', 'f', 'n', 'r', 't' -> 2;
      case 'u' -> hexLength(bytes, at, UNICODE_LENGTH);
      default -> -1;
    };
  }

  /** Measures by JSON5 section 5.1, where most characters simply stand for themselves. */
  static int json5Length(Window window, int at) {
    byte[] bytes = window.bytes;
    int c = at + 1 < window.end ? window.codePointAt(at + 1) : -1;
    if (c < 0 || (c >= '1' && c <= '9')) {
      return -1;
    }
    if ((c == '0' || c == '\r') && at + 2 == window.end) {
      return -2;
    }
    return switch (c) {
      case 'u' -> hexLength(bytes, at, UNICODE_LENGTH);
      case 'x' -> hexLength(bytes, at, 4);
      case '0' -> NumberScanner.isDigit(bytes[at + 2]) ? -2 : 2;
      case '\r' -> bytes[at + 2] == '\n' ? 3 : 2;
      default -> 1 + Utf8.length(c);
    };
  }

  /** Measures an escape of {@code length} bytes, all but the first two of them hex digits. */
  static int hexLength(byte[] bytes, int at, int length) {
    for (int i = 2; i < length; i++) {
      if (Radix.HEX.digit(bytes[at + i]) < 0) {
        return -i;
      }
    }
    return length;
  }

  /** Measures a valid escape of {@code length} bytes again, taking a surrogate pair as one. */
  static int pairedLength(Window window, int at, int length) {
    byte[] bytes = window.bytes;
    if (length != UNICODE_LENGTH || !Character.isHighSurrogate(hex(bytes, at + 2, 4))) {
      return length;
    }
    int next = at + length;
    int second = bytes[next] == '\\' ? length(bytes, next) : 0;
    if (second <= 0 && next - second == window.end) {
      return second - length;
    }
    boolean paired = second == length && Character.isLowSurrogate(hex(bytes, next + 2, 4));
    return paired ? 2 * length : length;
  }

  static char hex(byte[] bytes, int at, int digits) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      value = (value << 4) | Radix.HEX.digit(bytes[at + i]);
    }
    return (char) value;
  }

  /** What a backslash and this one character stand for. */
  static char meaning(byte letter) {
    return switch (letter) {
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'v' -> (char) 0x0B;
      case '0' -> '\0';
      default -> (char) letter;
    };
  }
}
