package dev.sluice.json;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Makes strings from text that has already been validated. */
final class Text {
  /** Up to here, decoding by hand beats the JDK, which would validate the bytes again. */
  private static final int SHORT = 4096;

  private Text() {}

  @SuppressWarnings("deprecation") // It is wrong for other text, but for ASCII it is a bare copy.
  static String ascii(byte[] bytes, int start, int length) {
    return new String(bytes, 0, start, length);
  }

  static boolean equalsAscii(String text, byte[] bytes, int start, int length) {
    if (text.length() != length) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (text.charAt(i) != bytes[start + i]) {
        return false;
      }
    }
    return true;
  }

  /** Decodes UTF-8 that has no escapes, or whose escapes are to stay as they are. */
  static String utf8(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  /** Decodes UTF-8 and escapes. An escaped lone surrogate is kept. */
  static String unescape(byte[] bytes, int from, int to) {
    char[] chars = new char[Math.min(to - from, SHORT) + 1];
    StringBuilder overflow = null;
    int count = 0;
    int at = from;
    while (at < to) {
      if (count >= SHORT) {
        overflow = overflow == null ? new StringBuilder(to - from) : overflow;
        overflow.append(chars, 0, count);
        count = 0;
      }
      int b = bytes[at];
      if (b == '\\') {
        boolean unicode = bytes[at + 1] == 'u';
        chars[count++] = unicode ? hex(bytes, at + 2, 4) : escaped(bytes[at + 1]);
        at += unicode ? 6 : 2;
      } else if (b >= 0) {
        chars[count++] = (char) b;
        at++;
      } else if (b < (byte) 0xE0) {
        chars[count++] = (char) Utf8.decode(bytes, at, 2);
        at += 2;
      } else if (b < (byte) 0xF0) {
        chars[count++] = (char) Utf8.decode(bytes, at, 3);
        at += 3;
      } else {
        count += Character.toChars(Utf8.decode(bytes, at, 4), chars, count);
        at += 4;
      }
    }
    return overflow == null
        ? new String(chars, 0, count)
        : overflow.append(chars, 0, count).toString();
  }

  static char hex(byte[] bytes, int at, int digits) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      value = (value << 4) | HexFormat.fromHexDigit(bytes[at + i]);
    }
    return (char) value;
  }

  private static char escaped(byte letter) {
    return switch (letter) {
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> (char) letter;
    };
  }
}
