package dev.sluice.json;

/** Decides what may stand before, between and after top-level values. */
final class Framer {
  /** RFC 7464's record separator. */
  static final int SEPARATOR = 0x1E;

  private static final long BYTE_ORDER_MARK = 0xBFBBEF;

  private final Window window;
  private final Lines lines;
  private final Grammar grammar;
  private final Faults faults;
  private final Framing framing;
  private boolean separated;

  Framer(Window window, Lines lines, Grammar grammar, Faults faults, Framing framing) {
    this.window = window;
    this.lines = lines;
    this.grammar = grammar;
    this.faults = faults;
    this.framing = framing;
  }

  /** Whether the input has shown itself to be an RFC 7464 sequence. */
  boolean isSeparated() {
    return separated;
  }

  /** Whether {@code b}, after a top-level value, shows that nothing more belongs to it. */
  boolean endsRecord(int b) {
    return Lines.isBreak(b) || (separated && b == SEPARATOR);
  }

  /** Whether no value is open, in a framing in which the next record can always be found. */
  boolean isBetweenRecords() {
    return (isLines() || separated)
        && (grammar.state == State.ROOT || grammar.state == State.AFTER_ROOT);
  }

  boolean isLines() {
    return framing == Framing.LINES;
  }

  /**
   * Passes the byte at the position if it is framing, and returns whether that changed anything.
   */
  boolean advance() {
    int at = window.position;
    int b = window.bytes[at];
    if (Lines.isBreak(b)) {
      lines.countBreak(at, b);
      window.moveTo(at + 1);
    } else if (grammar.state == State.AFTER_ROOT) {
      if (framing != Framing.SEQUENCE) {
        return false;
      }
    } else if (b == SEPARATOR && framing == Framing.SEQUENCE) {
      separated = true;
      window.moveTo(at + 1);
    } else if (isByteOrderMark(at)) {
      lines.countContinuations(3);
      window.moveTo(at + 3);
    } else {
      return false;
    }
    grammar.state = State.ROOT;
    return true;
  }

  /** Files that were joined end to end keep their marks, so any value of several may have one. */
  private boolean isByteOrderMark(int at) {
    return Words.first(3, Words.read(window.bytes, at)) == BYTE_ORDER_MARK
        && (framing != Framing.SINGLE || window.offsetOf(at) == 0);
  }

  boolean mayEnd() {
    return grammar.state == State.AFTER_ROOT
        || (grammar.state == State.ROOT && framing != Framing.SINGLE);
  }

  /** Fails because something follows a top-level value, once that something has arrived. */
  JsonKind refuseTrailing() {
    int at = window.position;
    boolean single = framing == Framing.SINGLE;
    String expected = single ? JsonKind.END.description() : "the end of the line";
    if (separated || "{[\"-0123456789tfn".indexOf(window.bytes[at]) < 0) {
      return faults.unexpected(at, expected);
    }
    String remedy =
        single
            ? "for several values, set framing to sequence or lines"
            : "for several values on a line, set framing to sequence";
    return faults.unexpected(at, expected, remedy);
  }
}
