package dev.sluice.json.internal.frame;

import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.scan.Layout;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.remedy.Remedy;
import org.jspecify.annotations.Nullable;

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
  private final @Nullable Envelope envelope;
  private boolean separated;

  public Framer(
      Window window,
      LineCounter lines,
      Nesting nesting,
      Faults faults,
      Settings settings,
      Layout layout) {
    this.window = window;
    this.lines = lines;
    this.nesting = nesting;
    this.faults = faults;
    this.layout = layout;
    this.envelope =
        switch (layout) {
          case EVENTS -> new EventStream(window, lines, nesting, faults, settings.maxNameLength());
          case EMBEDDED -> new Prose(window, lines, nesting, faults, settings);
          case SINGLE, SEQUENCE, LINES -> null;
        };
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

  /** Whether no token or comment may span lines, and every record ends at a line's end. */
  public boolean isLines() {
    return layout.goesByLines();
  }

  /** The server-sent event that the position is in, if the input is of those. */
  public @Nullable Event event() {
    return envelope instanceof EventStream events ? events.event() : null;
  }

  /** Whether the input has text that is not JSON around its values. */
  public boolean hasEnvelope() {
    return envelope != null;
  }

  /** Passes any such text at the position. False means: more input. */
  public boolean skipEnvelope() {
    return envelope == null || (skipFirstByteOrderMark() && envelope.skip());
  }

  private boolean skipFirstByteOrderMark() {
    int at = window.position;
    if (window.offsetOf(at) != 0 || window.bytes[at] != (byte) BYTE_ORDER_MARK) {
      return true;
    }
    return skipByteOrderMark(at) || window.end - at >= 3 || window.isFinal();
  }

  /**
   * Passes what is left of a bad record, looking only for its end. Returns whether that has come.
   */
  public boolean skipRestOfRecord() {
    if (envelope instanceof EventStream events) {
      return events.skipRestOfEvent();
    }
    byte[] bytes = window.bytes;
    int at = window.position;
    while (at < window.end
        && !(isLines() ? LineCounter.isBreak(bytes[at]) : bytes[at] == SEPARATOR)) {
      at++;
    }
    lines.advanceTo(at);
    return at < window.end || window.isFinal();
  }

  /**
   * Passes the byte at the position if it is framing, and returns whether that changed anything.
   */
  public boolean advance() {
    if (envelope != null) {
      return envelope instanceof EventStream events && events.endEvent();
    }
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
    } else if (!skipByteOrderMark(at)) {
      return false;
    }
    nesting.state = State.ROOT;
    return true;
  }

  /** Files that were joined end to end keep their marks, so any value of several may have one. */
  private boolean skipByteOrderMark(int at) {
    if (Words.first(3, Words.read(window.bytes, at)) != BYTE_ORDER_MARK
        || (layout == Layout.SINGLE && window.offsetOf(at) != 0)) {
      return false;
    }
    lines.countContinuations(3);
    window.moveTo(at + 3);
    return true;
  }

  public boolean mayEnd() {
    return nesting.state == State.AFTER_ROOT
        || (nesting.state == State.ROOT && layout != Layout.SINGLE);
  }

  /** Fails because something follows a top-level value, once that something has arrived. */
  public int refuseTrailing() {
    int at = window.position;
    if (layout == Layout.EVENTS) {
      return faults.unexpected(at, EventStream.END_OF_EVENT, null);
    }
    boolean single = layout == Layout.SINGLE;
    String expected = single ? Faults.END_OF_INPUT : Faults.END_OF_LINE;
    if (separated || "{[\"-0123456789tfn".indexOf(window.bytes[at]) < 0) {
      return faults.unexpected(at, expected);
    }
    Remedy remedy = single ? Remedy.FRAME_SEVERAL_VALUES : Remedy.FRAME_SEVERAL_VALUES_A_LINE;
    return faults.unexpected(at, expected, remedy);
  }
}
