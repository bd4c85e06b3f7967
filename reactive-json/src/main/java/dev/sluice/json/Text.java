package dev.sluice.json;

import java.nio.charset.StandardCharsets;

/** Makes strings from text that has already been validated. */
final class Text {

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
    char[] chars = new char[to - from];
    int count = 0;
    int at = from;
    while (at < to) {
      int b = bytes[at];
      if (b >= 0 && b != '\\') {
        chars[count++] = (char) b;
        at++;
      } else if ((b & 0xF0) == 0xE0) {
        long word = Words.read(bytes, at);
        chars[count] = Utf8.decodeThreeBytes(word);
        chars[count + 1] = Utf8.decodeThreeBytes(word >>> 24); // Written over if it is not one.
        int taken = (word & 0xF0000000L) == 0xE0000000L && at + 3 < to ? 2 : 1;
        count += taken;
        at += 3 * taken;
      } else if ((b & 0xE0) == 0xC0) {
        // Spaces come among such letters as good as at random, so no branch tells them apart.
        do {
          int ifPair = b >> 31;
          int pair = ((b & 0x1F) << 6) | (bytes[at + 1] & 0x3F);
          chars[count++] = (char) ((pair & ifPair) | (b & ~ifPair));
          at += 1 - ifPair;
          b = bytes[at];
        } while (at < to && b != '\\' && (b & 0xE0) != 0xE0);
      } else if (b < 0) {
        int length = Utf8.lengthFromLead((byte) b);
        count += Character.toChars(Utf8.decode(bytes, at, length), chars, count);
        at += length;
      } else {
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
      }
    }
    return new String(chars, 0, count);
  }

  /** Does what {@link #unescape} does for ASCII with RFC 8259's escapes, copying runs whole. */
  static String unescapeAscii(byte[] bytes, int from, int to) {
    byte[] latin1 = new byte[to - from];
    int count = 0;
    int at = from;
    while (true) {
      int end = Words.endOfPlainText(bytes, at, to);
      System.arraycopy(bytes, at, latin1, count, end - at);
      count += end - at;
      if (end == to) {
        return ascii(latin1, 0, count);
      }
      byte letter = bytes[end + 1];
      char c = letter == 'u' ? Escapes.hex(bytes, end + 2, 4) : Escapes.meaning(letter);
      if (c > 0xFF) {
        return unescape(bytes, from, to);
      }
      latin1[count++] = (byte) c;
      at = end + (letter == 'u' ? 6 : 2);
    }
  }

  /** The name whose text starts at {@code start}, just after its opening quote. */
  static String quotedName(byte[] bytes, int start) {
    int quote = bytes[start - 1];
    int end = start;
    boolean plain = quote == '"';
    while (bytes[end] != quote) {
      plain &= bytes[end] >= ' ' && bytes[end] != '\\';
      end += bytes[end] == '\\' ? 2 : 1;
    }
    return plain && end - start <= KnownName.MAX_LENGTH
        ? KnownName.of(bytes, start, end - start).text
        : unescape(bytes, start, end);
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
