package dev.sluice.http.ingest.internal.socket;

import java.io.ByteArrayOutputStream;

/**
 * Decides whether the number that a sender begins with is the length of a frame, or only the start
 * of a line of text. It holds what follows the number until that shows.
 */
final class FirstFrame {
  /** A line of text would have ended by now. */
  private static final int MOST_HELD = 64 << 10;

  enum Verdict {
    UNDECIDED,
    FRAME,
    LINE
  }

  private final int count;
  private final ByteArrayOutputStream held = new ByteArrayOutputStream();

  /** The first byte that is not a space, or 0 until that has come. */
  private byte first;

  // Within an object, which may span lines.
  private int depth;
  private boolean inString;
  private boolean escaped;

  FirstFrame(int count) {
    this.count = count;
  }

  Verdict add(byte b) {
    held.write(b);
    first = first == 0 && b != ' ' ? b : first;
    if (held.size() > count) { // Only another count shows that the frame has really ended here.
      return b >= '1' && b <= '9' ? Verdict.FRAME : Verdict.LINE;
    } else if (first == '{') {
      follow(b);
    }
    boolean ends = held.size() == count;
    if (b == '\n' && (inString || depth == 0) && !(ends && looksLikeAMessage())) {
      return Verdict.LINE;
    }
    boolean isOneObject = ends && first == '{' && depth == 0;
    return isOneObject || (ends && b == '\n') || held.size() == MOST_HELD
        ? Verdict.FRAME
        : Verdict.UNDECIDED;
  }

  /** The verdict when nothing more will come. */
  Verdict atEnd() {
    return first == '{' || (held.size() == count && looksLikeAMessage())
        ? Verdict.FRAME
        : Verdict.LINE;
  }

  byte[] held() {
    return held.toByteArray();
  }

  int size() {
    return held.size();
  }

  /** JSON, or syslog's priority. */
  private boolean looksLikeAMessage() {
    return first == '{' || first == '[' || first == '<';
  }

  private void follow(byte b) {
    if (inString) {
      inString = escaped || b != '"';
      escaped = !escaped && b == '\\';
    } else {
      inString = b == '"';
      depth += b == '{' ? 1 : b == '}' ? -1 : 0;
    }
  }
}
