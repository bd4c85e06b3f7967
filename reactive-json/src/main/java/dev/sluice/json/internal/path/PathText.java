package dev.sluice.json.internal.path;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JSONPath's text and the place reached in it. It reads the terminals of RFC 9535 appendix A. */
final class PathText {
  static final int END = -1;

  /** Section 2.1: integers stay within the range that a double holds exactly. */
  private static final long MAX_INTEGER = (1L << 53) - 1;

  private final String path;
  int at;

  PathText(String path) {
    this.path = path;
  }

  int length() {
    return path.length();
  }

  boolean atQuote() {
    return peek() == '\'' || peek() == '"';
  }

  boolean atInteger() {
    return peek() == '-' || isDigit(peek());
  }

  long integer() {
    int start = at;
    boolean negative = take('-');
    if (negative && (peek() == '0' || !isDigit(peek()))) {
      throw refuse("expected a digit from 1 to 9");
    }
    int digits = at;
    long value = 0;
    while (isDigit(peek())) {
      if (value == 0 && at > digits) {
        throw refuse(start, "an integer cannot have a leading zero");
      }
      value = value * 10 + (path.charAt(at++) - '0');
      if (value > MAX_INTEGER) {
        throw refuse(
            start, "an integer cannot be " + (negative ? "below -" : "above ") + MAX_INTEGER);
      }
    }
    return negative ? -value : value;
  }

  /** Takes and returns what the pattern matches here, if it does. */
  @Nullable String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(path).region(at, path.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }

  /** Takes the symbol and the blanks on both sides of it, or else nothing. */
  boolean takeSpaced(String symbol) {
    int start = at;
    skipBlanks();
    boolean there = path.startsWith(symbol, at);
    at = there ? at + symbol.length() : start;
    if (there) {
      skipBlanks();
    }
    return there;
  }

  String shorthandName() {
    int start = at;
    while (isNameStart(peek()) || (at > start && isDigit(peek()))) {
      at += Character.charCount(peek());
    }
    if (at == start) {
      throw refuse("expected a name or '*'; other names go in brackets, as in ['2-b']");
    }
    if (peek() == '-') {
      throw refuse("a name with '-' goes in brackets, as in ['a-b']");
    }
    return path.substring(start, at);
  }

  String quotedName() {
    char quote = path.charAt(at++);
    StringBuilder name = new StringBuilder();
    while (!take(quote)) {
      int c = peek();
      if (c < ' ' || Character.getType(c) == Character.SURROGATE) {
        throw refuse(c == END ? "expected a closing quote" : "this character must be escaped");
      }
      at += Character.charCount(c);
      name.appendCodePoint(c == '\\' ? escape(quote) : c);
    }
    return name.toString();
  }

  private int escape(char quote) {
    if (take('u')) {
      int start = at - 2;
      char unit = hex();
      if (!Character.isSurrogate(unit)) {
        return unit;
      }
      char low = take('\\') && take('u') ? hex() : 0;
      if (!Character.isSurrogatePair(unit, low)) {
        throw refuse(start, "an escaped surrogate must be one of a pair");
      }
      return Character.toCodePoint(unit, low);
    }
    int which = ("bfnrt/\\" + quote).indexOf(peek());
    if (which < 0) {
      throw refuse("expected one of bfnrtu/\\" + quote + " after a backslash");
    }
    at++;
    return ("\b\f\n\r\t/\\" + quote).charAt(which);
  }

  private char hex() {
    for (int i = 0; i < 4; i++, at++) {
      if (!HexFormat.isHexDigit(peek())) {
        throw refuse("expected a hex digit");
      }
    }
    return (char) HexFormat.fromHexDigits(path, at - 4, at);
  }

  void skipBlanks() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\n' || peek() == '\r') {
      at++;
    }
  }

  int peek() {
    return at < path.length() ? path.codePointAt(at) : END;
  }

  boolean take(char c) {
    boolean there = peek() == c;
    at += there ? 1 : 0;
    return there;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isNameStart(int c) {
    return c >= 0x80
        ? Character.getType(c) != Character.SURROGATE
        : c == '_' || Character.isLetter(c);
  }

  PathFault refuse(String reason) {
    return refuse(at, reason);
  }

  static PathFault refuse(int index, String reason) {
    return new PathFault(index, reason);
  }
}
