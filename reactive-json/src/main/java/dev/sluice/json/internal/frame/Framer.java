package dev.sluice.json.internal.frame;

import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.scan.Layout;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.remedy.Remedy;

/** Decides what may stand before, between and after top-level values. */
public final class Framer {
  /** RFC 7464's record separator. */
  public static final int SEPARATOR = 0x1E;

  private static final long BYTE_ORDER_MARK = 0xBFBBEF;

  private final Window window;
  private final LineCounter lines;
  private final Nesting nesting;
  private final Faults faults;
  private final Layout layout;
  private boolean separated;

  public Framer(Window window, LineCounter lines, Nesting nesting, Faults faults, Layout layout) {
    this.window = window;
    this.lines = lines;
    this.nesting = nesting;
    this.faults = faults;
    this.layout = layout;
  }

  /** Whether the input has shown itself to be an RFC 7464 sequence. */
  public boolean isSeparated() {
    return separated;
  }

  /** Declares that it did so in a part that is not read again. */
  public void setSeparated() {
    separated = true;
  }

  /** Whether {@code b}, after a top-level value, shows that nothing more belongs to it. */
  public boolean endsRecord(int b) {
    return LineCounter.isBreak(b) || (separated && b == SEPARATOR);
  }

  /** Whether no value is open, in a framing in which the next record can always be found. */
  public boolean isBetweenRecords() {
    return (isLines() || separated)
        && (nesting.state == State.ROOT || nesting.state == State.AFTER_ROOT);
  }

  public boolean isLines() {
    return layout == Layout.LINES;
  }

  /**
   * Passes the byte at the position if it is framing, and returns whether that changed anything.
   */
  public boolean advance() {
    int at = window.position;
    int b = window.bytes[at];
    if (LineCounter.isBreak(b)) {
      lines.countBreak(at, b);
      window.moveTo(at + 1);
    } else if (nesting.state == State.AFTER_ROOT) {
      if (layout != Layout.SEQUENCE) {
        return false;
      }
    } else if (b == SEPARATOR && layout == Layout.SEQUENCE) {
      separated = true;
      window.moveTo(at + 1);
    } else if (isByteOrderMark(at)) {
      lines.countContinuations(3);
      window.moveTo(at + 3);
    } else {
      return false;
    }
    nesting.state = State.ROOT;
    return true;
  }

  /** Files that were joined end to end keep their marks, so any value of several may have one. */
  private boolean isByteOrderMark(int at) {
    return Words.first(3, Words.read(window.bytes, at)) == BYTE_ORDER_MARK
        && (layout != Layout.SINGLE || window.offsetOf(at) == 0);
  }

  public boolean mayEnd() {
    return nesting.state == State.AFTER_ROOT
        || (nesting.state == State.ROOT && layout != Layout.SINGLE);
  }

  /** Fails because something follows a top-level value, once that something has arrived. */
  public int refuseTrailing() {
    int at = window.position;
    boolean single = layout == Layout.SINGLE;
    String expected = single ? Faults.END_OF_INPUT : Faults.END_OF_LINE;
    if (separated || "{[\"-0123456789tfn".indexOf(window.bytes[at]) < 0) {
      return faults.unexpected(at, expected);
    }
    Remedy remedy = single ? Remedy.FRAME_SEVERAL_VALUES : Remedy.FRAME_SEVERAL_VALUES_A_LINE;
    return faults.unexpected(at, expected, remedy);
  }
}
