package dev.sluice.json;

/** Passes what extensions allow between tokens: comments, and the extra white space of JSON5. */
final class Filler {
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final int LINE_SEPARATOR = 0x2028;
  private static final int PARAGRAPH_SEPARATOR = 0x2029;

  private enum Comment {
    NONE,
    LINE,
    BLOCK
  }

  private final Window window;
  private final Lines lines;
  private final Framer framer;
  private final Faults faults;
  private final boolean comments;
  private final boolean json5;
  private final int maxLength;

  private Comment open = Comment.NONE;

  /** The offset of the first byte past the open comment's length limit. */
  private long limitOffset;

  Filler(Window window, Lines lines, Framer framer, Faults faults, JsonOptions options) {
    this.window = window;
    this.lines = lines;
    this.framer = framer;
    this.faults = faults;
    this.comments = options.allows(JsonExtension.COMMENTS);
    this.json5 = options.allows(JsonExtension.JSON5);
    this.maxLength = options.maxStringLength();
  }

  static boolean isJson5Space(int c) {
    return c == 0x0B || c == '\f' || c == BYTE_ORDER_MARK || (c > ' ' && Character.isSpaceChar(c));
  }

  static boolean isJson5Break(int c) {
    return c == LINE_SEPARATOR || c == PARAGRAPH_SEPARATOR;
  }

  boolean isOpen() {
    return open != Comment.NONE;
  }

  void abandon() {
    open = Comment.NONE;
  }

  /** Whether filler starts at {@code index}, which is before the window's end. */
  boolean startsAt(int index) {
    return (comments && window.bytes[index] == '/')
        || (json5 && isJson5Space(window.codePointAt(index)));
  }

  /** Passes the filler at the position, or goes on with it. False means: more input. */
  boolean skip() {
    int at = window.position;
    if (!isOpen()) {
      if (window.bytes[at] != '/') {
        lines.advanceTo(at + Utf8.length(window.codePointAt(at)));
        return true;
      }
      int second = window.bytes[at + 1];
      if (second != '/' && second != '*') {
        return starve(at + 1, "'/' or '*' to start a comment");
      }
      open = second == '/' ? Comment.LINE : Comment.BLOCK;
      limitOffset = window.offsetOf(at) + 2 + maxLength;
      lines.advanceTo(at + 2);
    }
    return skipComment();
  }

  private boolean skipComment() {
    int at = window.position;
    int end;
    while ((end = endOfComment(at)) < 0) {
      int c = at < window.end ? window.codePointAt(at) : -1;
      boolean mayClose = open == Comment.BLOCK && c == '*' && at + 1 == window.end;
      if (c < 0 || endsRecord(c) || (mayClose && !window.isFinal())) {
        lines.advanceTo(at);
        return !mayClose && starve(at, "the end of the comment");
      }
      if (window.offsetOf(at) >= limitOffset) {
        lines.advanceTo(at);
        String expected = "a comment of at most " + maxLength + " bytes";
        throw faults.exceeded(
            at, new Mismatch(expected, "a longer one", "the limit is max-string-length"));
      }
      at += Utf8.length(c);
    }
    lines.advanceTo(end);
    open = Comment.NONE;
    return true;
  }

  /** The index after the comment if it ends at {@code at}, or else -1. */
  private int endOfComment(int at) {
    if (open == Comment.BLOCK) {
      return window.bytes[at] == '*' && window.bytes[at + 1] == '/' ? at + 2 : -1;
    }
    if (at == window.end) {
      return window.isFinal() ? at : -1;
    }
    int c = window.codePointAt(at);
    return framer.endsRecord(c) || (json5 && isJson5Break(c)) ? at : -1;
  }

  private boolean endsRecord(int c) {
    return Lines.isBreak(c) ? framer.isLines() : framer.endsRecord(c);
  }

  /** Fails, unless it is only that what is at {@code index} has not arrived. */
  private boolean starve(int index, String expected) {
    return faults.unexpected(index, expected, "") != JsonKind.NEED_INPUT;
  }
}
