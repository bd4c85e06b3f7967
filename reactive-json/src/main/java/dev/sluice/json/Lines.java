package dev.sluice.json;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Skips white space, and knows from that the line and column of the current token.
 *
 * <p>Nothing is counted byte by byte. A column is a distance from {@link #origin}, which moves at
 * each line break, and by the continuation bytes of each token that has any.
 */
final class Lines {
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

  /** Whether line breaks mean something, so that skipping must leave them to the caller. */
  boolean stopAtBreaks;

  /** Set whenever white space is skipped, for whoever wants to know if a value had any. */
  boolean sawBlank;

  Lines(Window window, String source, Framing framing) {
    this.window = window;
    this.source = source;
    this.stopAtBreaks = framing == Framing.LINES;
  }

  static boolean isBreak(int b) {
    return b == '\n' || b == '\r';
  }

  static boolean isBlank(int b) {
    return b == ' ' || b == '\t' || isBreak(b);
  }

  /** Declares that the window's position is at {@code location}. */
  void startAt(JsonLocation location) {
    source = location.source();
    line = location.line();
    origin = window.offsetOf(window.position) - (location.column() - 1);
  }

  /** The index of the first byte from {@code at} on that is not white space. */
  int skipBlanks(byte[] bytes, int at) {
    return bytes[at] > ' ' ? at : skipSome(bytes, at);
  }

  /** Passes the line feed at {@code at}, which follows a token, and the spaces after it. */
  int skipIndent(byte[] bytes, int at) {
    if (stopAtBreaks) {
      return at;
    }
    sawBlank = true;
    line++;
    origin = window.offsetOf(at + 1);
    return Words.endOfSpaces(bytes, at + 1);
  }

  /** Passes the space at {@code at}. */
  int skipSpace(int at) {
    sawBlank = true;
    return at + 1;
  }

  private int skipSome(byte[] bytes, int at) {
    return bytes[at] == ' ' && bytes[at + 1] > ' ' ? skipSpace(at) : skipRun(bytes, at);
  }

  private int skipRun(byte[] bytes, int at) {
    int b = bytes[at];
    do {
      if (isBreak(b) && !stopAtBreaks) {
        countBreak(at, b);
      } else if (b != ' ' && b != '\t') {
        break;
      }
      sawBlank = true;
      at = Words.endOfSpaces(bytes, at + 1);
      b = bytes[at];
    } while (b <= ' ');
    return at;
  }

  /** Counts the line break {@code b} at {@code index}. The LF of a CRLF starts no further line. */
  void countBreak(int index, int b) {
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
  void countContinuations(int count) {
    pin();
    origin += count;
  }

  /** Counts the current token, which ends at {@code end} and may hold bytes of any kind. */
  void countToken(int end) {
    pin();
    countThrough(window.tokenStart, end);
  }

  /** Moves the window on to {@code index}, over bytes of any kind. */
  void advanceTo(int index) {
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

  /** The location of the current token. */
  JsonLocation locate() {
    return locate(window.tokenStart);
  }

  /** The location of {@code index}, which is in the current token or just after it. */
  JsonLocation locate(int index) {
    long start = window.offsetOf(window.tokenStart);
    boolean pinned = start == pinnedOffset;
    long column = start - (pinned ? pinnedOrigin : origin) + 1;
    long row = pinned ? pinnedLine : line;
    for (int i = window.tokenStart; i < index; i++) {
      byte b = window.bytes[i];
      if (isBreak(b)) { // Only a JSON5 string has one, after a backslash.
        row += b == '\n' && window.bytes[i - 1] == '\r' ? 0 : 1;
        column = 1;
      } else if (!Utf8.isContinuation(b)) {
        column++;
      }
    }
    long offset = sourceOffsets == null ? window.offsetOf(index) : sourceOffsets.moveTo(index);
    return new JsonLocation(source, offset, row, column);
  }

  /** Declares that the input is not UTF-8, and that its text starts {@code skipped} bytes in. */
  SourceOffsets countOffsetsIn(Charset charset, int skipped) {
    long start = window.isShared() ? window.offsetOf(window.position) : 0;
    sourceOffsets = new SourceOffsets(window, charset, start, start + skipped);
    return sourceOffsets;
  }

  /** The encoding of the input. */
  Charset charset() {
    return sourceOffsets == null ? StandardCharsets.UTF_8 : sourceOffsets.charset();
  }

  /** Takes what it needs from the bytes that the window is about to drop. */
  void beforeCompaction() {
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
