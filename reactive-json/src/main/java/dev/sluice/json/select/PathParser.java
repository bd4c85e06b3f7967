package dev.sluice.json.select;

import dev.sluice.json.select.Segment.Slice;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Reads a JSONPath by the grammar in RFC 9535 appendix A, and refuses what cannot be streamed. */
final class PathParser {
  /** Section 2.1: integers stay within the range that a double holds exactly. */
  private static final long MAX_INTEGER = (1L << 53) - 1;

  private static final int END = -1;

  private final String path;
  private int at = 1;

  // The selectors of the segment being read.
  private final List<String> names = new ArrayList<>();
  private final List<Slice> slices = new ArrayList<>();
  private boolean anyName;

  PathParser(String path) {
    this.path = path;
  }

  List<Segment> parse() {
    List<Segment> segments = new ArrayList<>();
    while (peek() != END) {
      skipBlanks();
      segments.add(segment());
    }
    return segments;
  }

  private Segment segment() {
    names.clear();
    slices.clear();
    anyName = false;
    boolean dot = take('.');
    boolean descendant = dot && take('.');
    if (dot == descendant && take('[')) {
      bracketed();
    } else if (!dot) {
      throw refuse("expected '.' or '['");
    } else if (!wildcard()) {
      names.add(shorthandName());
    }
    return new Segment(descendant, anyName, List.copyOf(names), List.copyOf(slices));
  }

  private void bracketed() {
    do {
      skipBlanks();
      selector();
      skipBlanks();
    } while (take(','));
    if (!take(']')) {
      throw refuse("expected ',' or ']'");
    }
  }

  private void selector() {
    int c = peek();
    if (c == '?') {
      throw refuse("a filter cannot be streamed; select the candidates and filter the records");
    } else if (c == '\'' || c == '"') {
      names.add(quotedName());
    } else if (c == ':' || atInteger()) {
      slices.add(indexOrSlice());
    } else if (!wildcard()) {
      throw refuse("expected a quoted name, an index, a slice or '*'");
    }
  }

  private boolean wildcard() {
    if (!take('*')) {
      return false;
    }
    anyName = true;
    slices.add(Slice.ALL);
    return true;
  }

  private Slice indexOrSlice() {
    long start = integerOr(0);
    if (!take(':')) {
      return Slice.only(start);
    }
    long end = integerOr(Long.MAX_VALUE);
    return new Slice(start, end, take(':') ? integerOr(1) : 1);
  }

  private boolean atInteger() {
    return peek() == '-' || isDigit(peek());
  }

  private long integerOr(long absent) {
    skipBlanks();
    if (!atInteger()) {
      return absent;
    }
    int start = at;
    boolean negative = take('-');
    if (negative && (peek() == '0' || !isDigit(peek()))) {
      throw refuse("expected a digit from 1 to 9");
    }
    if (negative) {
      throw refuse(start, "counting from the end of an array cannot be streamed");
    }
    long value = 0;
    while (isDigit(peek())) {
      if (value == 0 && at > start) {
        throw refuse(start, "an integer cannot have a leading zero");
      }
      value = value * 10 + (path.charAt(at++) - '0');
      if (value > MAX_INTEGER) {
        throw refuse(start, "an integer cannot be above " + MAX_INTEGER);
      }
    }
    skipBlanks();
    return value;
  }

  private String shorthandName() {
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

  private String quotedName() {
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

  private void skipBlanks() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\n' || peek() == '\r') {
      at++;
    }
  }

  private int peek() {
    return at < path.length() ? path.codePointAt(at) : END;
  }

  private boolean take(char c) {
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

  private InvalidPathException refuse(String reason) {
    return refuse(at, reason);
  }

  private InvalidPathException refuse(int index, String reason) {
    return new InvalidPathException(path, index, reason);
  }
}
