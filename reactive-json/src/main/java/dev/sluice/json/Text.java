package dev.sluice.json;

import java.nio.charset.StandardCharsets;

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
        byte letter = bytes[at + 1];
        int digits = letter == 'u' ? 4 : letter == 'x' ? 2 : 0;
        int dropped = continuationLength(bytes, at + 1);
        if (dropped > 0 || letter < 0) {
          at += 1 + dropped;
        } else {
          chars[count++] =
              digits > 0 ? Escapes.hex(bytes, at + 2, digits) : Escapes.meaning(letter);
          at += 2 + digits;
        }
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

  /** The name whose text starts at {@code start}, just after its opening quote. */
  static String quotedName(byte[] bytes, int start) {
    int quote = bytes[start - 1];
    int end = start;
    boolean plain = true;
    while (bytes[end] != quote) {
      plain &= bytes[end] > 0 && bytes[end] != '\\';
      end += bytes[end] == '\\' ? 2 : 1;
    }
    return plain ? NameCache.get(bytes, start, end - start) : unescape(bytes, start, end);
  }

  /** The length of what follows a backslash if that is a line break, which JSON5 drops; or 0. */
  private static int continuationLength(byte[] bytes, int at) {
    return switch (bytes[at]) {
      case '\n' -> 1;
      case '\r' -> bytes[at + 1] == '\n' ? 2 : 1;
      case (byte) 0xE2 -> Filler.isJson5Break(Utf8.decode(bytes, at, 3)) ? 3 : 0;
      default -> 0;
    };
  }
}
