package dev.sluice.json;

import org.jspecify.annotations.Nullable;

/** Passes what extensions allow between tokens: comments, and the extra white space of JSON5. */
final class Filler {
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final int LINE_SEPARATOR = 0x2028;
  private static final int PARAGRAPH_SEPARATOR = 0x2029;
  private static final int OPENER_LENGTH = 2;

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
  private final JsonOptions options;

  private Comment open = Comment.NONE;

  /** The offset of the open comment's first slash. */
  private long startOffset;

  private @Nullable JsonLocation heldFrom;

  Filler(Window window, Lines lines, Framer framer, Faults faults, JsonOptions options) {
    this.window = window;
    this.lines = lines;
    this.framer = framer;
    this.faults = faults;
    this.comments = options.allows(JsonExtension.COMMENTS);
    this.json5 = options.allows(JsonExtension.JSON5);
    this.options = options;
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

  /** Where the open comment starts, if the window's mark is there in case it is a bad record. */
  @Nullable JsonLocation heldFrom() {
    return heldFrom;
  }

  void abandon() {
    open = Comment.NONE;
    heldFrom = null;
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
        skipSpace(at);
        return true;
      }
      int second = window.bytes[at + 1];
      if (second != '/' && second != '*') {
        return starve(at + 1, "'/' or '*' to start a comment");
      }
      openComment(at, second == '/' ? Comment.LINE : Comment.BLOCK);
    }
    return skipComment();
  }

  private void skipSpace(int at) {
    int c = window.codePointAt(at);
    if (c == BYTE_ORDER_MARK) {
      lines.countContinuations(1); // As in strict JSON, it takes up no column.
    }
    lines.advanceTo(at + Utf8.length(c));
  }

  private void openComment(int at, Comment kind) {
    open = kind;
    startOffset = window.offsetOf(at);
    // A comment that follows a record on its line is held already, as a part of that record.
    if (options.skipsBadRecords() && framer.isBetweenRecords() && window.firstNeeded() == at) {
      heldFrom = lines.locate();
      window.mark();
    }
    lines.advanceTo(at + OPENER_LENGTH);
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
      checkLength(at);
      at += Utf8.length(c);
    }
    lines.advanceTo(end);
    if (heldFrom != null) {
      window.unmark();
    }
    abandon();
    return true;
  }

  /** Fails if the comment may not go on to the character at {@code at}. */
  private void checkLength(int at) {
    long length = window.offsetOf(at) - startOffset;
    if (length - OPENER_LENGTH >= options.maxStringLength()) {
      lines.advanceTo(at);
      String expected = "a comment of at most " + options.maxStringLength() + " bytes";
      throw faults.exceeded(
          at, new Mismatch(expected, "a longer one", "the limit is max-string-length"));
    }
    if (heldFrom != null && length >= options.maxRecordLength()) {
      lines.advanceTo(at);
      throw faults.tooLong(at, "record", options.maxRecordLength());
    }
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
