package dev.sluice.json.internal.lenient;

import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.frame.Framer;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.input.Utf8;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.scan.Extension;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.remedy.Remedy;
import org.jspecify.annotations.Nullable;

/** Passes what extensions allow between tokens: comments, and the extra white space of JSON5. */
public final class CommentScanner {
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
  private final LineCounter lines;
  private final Framer framer;
  private final Faults faults;
  private final boolean comments;
  private final boolean json5;
  private final Settings settings;

  private Comment open = Comment.NONE;

  /** The offset of the open comment's first slash. */
  private long startOffset;

  private @Nullable Position heldFrom;

  public CommentScanner(
      Window window, LineCounter lines, Framer framer, Faults faults, Settings settings) {
    this.window = window;
    this.lines = lines;
    this.framer = framer;
    this.faults = faults;
    this.comments = settings.allows(Extension.COMMENTS);
    this.json5 = settings.allows(Extension.JSON5);
    this.settings = settings;
  }

  static boolean isJson5Break(int c) {
    return c == LINE_SEPARATOR || c == PARAGRAPH_SEPARATOR;
  }

  public boolean isOpen() {
    return open != Comment.NONE;
  }

  /** Where the open comment starts, if the window's mark is there in case it is a bad record. */
  public @Nullable Position heldFrom() {
    return heldFrom;
  }

  public void abandon() {
    open = Comment.NONE;
    heldFrom = null;
  }

  /**
   * Whether a comment, or white space of JSON5, starts at {@code index}, which is before the
   * window's end.
   */
  public boolean startsAt(int index) {
    return (comments && window.bytes[index] == '/')
        || (json5 && Extension.isJson5Space(window.codePointAt(index)));
  }

  /**
   * Passes the comment or white space at the position, or goes on with it. False means: more input.
   */
  public boolean skip() {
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
    if (settings.skipsBadRecords() && framer.isBetweenRecords() && window.firstNeeded() == at) {
      heldFrom = lines.locate(at);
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
    if (length - OPENER_LENGTH >= settings.maxStringLength()) {
      lines.advanceTo(at);
      throw faults.tooLong(
          at, "comment", settings.maxStringLength(), Remedy.RAISE_MAX_STRING_LENGTH);
    }
    if (heldFrom != null && length >= settings.maxRecordLength()) {
      lines.advanceTo(at);
      throw faults.tooLong(
          at, "record", settings.maxRecordLength(), Remedy.RAISE_MAX_RECORD_LENGTH);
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
    return LineCounter.isBreak(c) ? framer.isLines() : framer.endsRecord(c);
  }

  /** Fails, unless it is only that what is at {@code index} has not arrived. */
  private boolean starve(int index, String expected) {
    return faults.unexpected(index, expected, null) != Kind.NEED_INPUT;
  }
}
