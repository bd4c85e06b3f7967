package dev.sluice.json.internal.input;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Knows the line and column that reading has got to.
 *
 * <p>Nothing is counted byte by byte. A column is a distance from {@link #origin}, which moves at
 * each line break, and by the continuation bytes of each token that has any.
 */
public final class LineCounter {
  private final Window window;
  private String source;
  private @Nullable SourceOffsets sourceOffsets;
  private long line = 1;

  /** The offset that column 1 would have if everything on this line so far were ASCII. */
  private long origin;

  private long afterCarriageReturn = -1;

  /** Where the last token that moved the origin began; it may still be the current one. */
  private long pinnedOffset = -1;

  private long pinnedLine;
  private long pinnedOrigin;

  /** Set whenever white space is passed, for whoever wants to know if a value had any. */
  public boolean sawBlank;

  public LineCounter(Window window, String source) {
    this.window = window;
    this.source = source;
  }

  public static boolean isBreak(int b) {
    return b == '\n' || b == '\r';
  }

  public static boolean isBlank(int b) {
    return b == ' ' || b == '\t' || isBreak(b);
  }

  /** Declares that the window's position is at {@code location}. */
  public void startAt(Position location) {
    source = location.source();
    line = location.line();
    origin = window.offsetOf(window.position) - (location.column() - 1);
  }

  /** Passes the white space at {@code at}, line breaks only if asked, and returns where it ends. */
  public int skipBlanks(int at, boolean acrossLines) {
    byte[] bytes = window.bytes;
    for (int b = bytes[at]; isBlank(b) && (acrossLines || !isBreak(b)); b = bytes[at]) {
      if (isBreak(b)) {
        countBreak(at, b);
      }
      sawBlank = true;
      at = Words.endOfSpaces(bytes, at + 1);
    }
    return at;
  }

  /** Counts the marks that lie before {@code index} and have not been counted yet. */
  public void count(LineMarks marks, int index) {
    int stop = (int) (window.offsetOf(index) - marks.base);
    int found = Arrays.binarySearch(marks.breaks, marks.breaksPassed, marks.breakCount, stop);
    int passed = found < 0 ? ~found : found + 1;
    int lineStart = 0;
    if (passed > marks.breaksPassed) {
      line += passed - marks.breaksPassed;
      lineStart = marks.breaks[passed - 1];
      origin = marks.base + lineStart;
      marks.breaksPassed = passed;
    }
    int next = marks.widePassed;
    for (; next < marks.wideCount && marks.wide[next] < stop; next += 2) {
      origin += marks.wide[next] >= lineStart ? marks.wide[next + 1] : 0;
    }
    marks.widePassed = next;
    sawBlank |= marks.sawBlank;
  }

  /** Counts the line break {@code b} at {@code index}. The LF of a CRLF starts no further line. */
  public void countBreak(int index, int b) {
    long offset = window.offsetOf(index);
    origin = offset + 1;
    if (b == '\r') {
      afterCarriageReturn = origin;
      line++;
    } else if (offset != afterCarriageReturn) {
      line++;
    }
  }

  /** Counts bytes of the current token that take up no column. */
  public void countContinuations(int count) {
    pin();
    origin += count;
  }

  /** Counts the current token, which ends at {@code end} and may hold bytes of any kind. */
  public void countToken(int end) {
    pin();
    countThrough(window.tokenStart, end);
  }

  /** Moves the window on to {@code index}, over bytes of any kind. */
  public void advanceTo(int index) {
    countThrough(window.position, index);
    window.moveTo(index);
  }

  private void countThrough(int from, int to) {
    byte[] bytes = window.bytes;
    for (int at = from; at < to; at++) {
      if (isBreak(bytes[at])) {
        countBreak(at, bytes[at]);
      } else if (Utf8.isContinuation(bytes[at])) {
        origin++;
      }
    }
  }

  /** The position of {@code index}, which is in the window's current token or just after it. */
  public Position locate(int index) {
    return locate(window.tokenStart, index);
  }

  /** The position of {@code index}, when all before {@code tokenStart} has been counted. */
  public Position locate(int tokenStart, int index) {
    long start = window.offsetOf(tokenStart);
    boolean pinned = start == pinnedOffset;
    long column = start - (pinned ? pinnedOrigin : origin) + 1;
    long row = pinned ? pinnedLine : line;
    for (int i = tokenStart; i < index; i++) {
      byte b = window.bytes[i];
      if (isBreak(b)) { // Only a string under an extension has one.
        row += b == '\n' && i > tokenStart && window.bytes[i - 1] == '\r' ? 0 : 1;
        column = 1;
      } else if (!Utf8.isContinuation(b)) {
        column++;
      }
    }
    long offset = sourceOffsets == null ? window.offsetOf(index) : sourceOffsets.moveTo(index);
    return new Position(source, offset, row, column);
  }

  /**
   * Declares that the input is not UTF-8, and that its text starts {@code skipped} bytes in.
   * Returns how many bytes an ASCII character takes there.
   */
  public int countOffsetsIn(Charset charset, long skipped) {
    long start = window.isShared() ? window.offsetOf(window.position) : 0;
    sourceOffsets = new SourceOffsets(window, charset, start, start + skipped);
    return sourceOffsets.unit();
  }

  /** The encoding of the input. */
  public Charset charset() {
    return sourceOffsets == null ? StandardCharsets.UTF_8 : sourceOffsets.charset();
  }

  /** Takes what it needs from the bytes that the window is about to drop. */
  public void beforeCompaction() {
    if (sourceOffsets != null) {
      sourceOffsets.moveTo(window.firstNeeded());
    }
  }

  private void pin() {
    pinnedOffset = window.offsetOf(window.tokenStart);
    pinnedLine = line;
    pinnedOrigin = origin;
  }
}
