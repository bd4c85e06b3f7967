package dev.sluice.json.internal.value;

import java.nio.charset.StandardCharsets;

/** Makes strings from text that has already been validated. */
public final class Text {

  private Text() {}

  @SuppressWarnings("deprecation") // It is wrong for other text, but for ASCII it is a bare copy.
  public static String ascii(byte[] bytes, int start, int length) {
    return new String(bytes, 0, start, length);
  }

  public static boolean equalsAscii(String text, byte[] bytes, int start, int length) {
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
  public static String utf8(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }
}
