package dev.sluice.json.internal.error;

import java.util.Locale;

/** Quotes input in a message without letting it break the line or drive a terminal. */
public final class Excerpt {
  private static final int MAX_CODE_POINTS = 120;

  /** Whatever has more chars than this is cut. */
  public static final int MAX_CHARS = 2 * MAX_CODE_POINTS;

  private Excerpt() {}

  /** The start of {@code text}, with anything invisible written as an escape. */
  public static String of(String text) {
    return of(text, MAX_CODE_POINTS);
  }

  public static String of(String text, int maxCodePoints) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    for (int count = 0; at < text.length() && count < maxCodePoints; count++) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (c == ' ' || isVisible(c)) {
        out.appendCodePoint(c);
      } else {
        out.append(String.format(Locale.ROOT, "\\u%04x", c));
      }
    }
    return at < text.length() ? out + "..." : out.toString();
  }

  /** One character: in quotes if it can be seen, or else by number. */
  public static String ofCharacter(int c) {
    if (c == '\'') {
      return "\"'\"";
    }
    return c == ' ' || isVisible(c)
        ? "'" + Character.toString(c) + "'"
        : String.format(Locale.ROOT, "U+%04X", c);
  }

  private static boolean isVisible(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.SPACE_SEPARATOR,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }
}
