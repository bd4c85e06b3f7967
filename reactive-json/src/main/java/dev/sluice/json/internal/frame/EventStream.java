package dev.sluice.json.internal.frame;

import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.internal.value.Text;
import dev.sluice.json.remedy.Remedy;

/**
 * Passes all of an event stream but its data, as the HTML standard reads one (section 9.2.6).
 *
 * <p>A value may go on over several data lines. What stands between them is overwritten with
 * spaces, so that a record is plain JSON in which every token is where it was.
 */
final class EventStream implements Envelope {
  static final String END_OF_EVENT = "the end of the event";

  private static final String DONE = "[DONE]";
  private static final int LONGEST_FIELD_NAME = "event".length();

  /** What the position is in. */
  private enum Line {
    START,
    DATA,
    TYPE,
    ID,
    IGNORED
  }

  private final Window window;
  private final LineCounter lines;
  private final Nesting nesting;
  private final Faults faults;
  private final int maxFieldLength;

  private Line line = Line.START;
  private Event event = new Event("", "");

  /** Whether this event's data was {@link #DONE}. */
  private boolean done;

  private boolean hasData;

  // Unknown fields are passed over. But an input of nothing else is no event stream: an API's
  // error, perhaps.
  private boolean hasOwnLine;
  private boolean hasForeignLine;

  private long afterCarriageReturn = -1;

  /** The offset up to which a type or an id is known to have no line break. */
  private long searched;

  EventStream(
      Window window, LineCounter lines, Nesting nesting, Faults faults, int maxFieldLength) {
    this.window = window;
    this.lines = lines;
    this.nesting = nesting;
    this.faults = faults;
    this.maxFieldLength = maxFieldLength;
  }

  /** The fields that have been read, of the event that the position is in. */
  Event event() {
    return event;
  }

  /**
   * After a value this stops at the blank line, so that the value can leave before the next is
   * read.
   */
  @Override
  public boolean skip() {
    while (window.position < window.end) {
      if (isAtBlankLine() && nesting.depth > 0) {
        throw faults.malformed(
            window.position, new Mismatch(State.expectation(nesting.state), END_OF_EVENT, null));
      } else if (isAtBlankLine() && nesting.state == State.AFTER_ROOT) {
        return true;
      } else if (line == Line.DATA && !isAtBreak()) {
        return skipDone();
      } else if (!endEvent() && !skipPartOfLine()) {
        return false;
      }
    }
    if (window.isFinal() && nesting.depth == 0 && hasData && !done) {
      faults.unexpected(window.end, "a blank line to end the event", null);
    } else if (window.isFinal() && hasForeignLine && !hasOwnLine) {
      throw faults.malformed(
          window.end, new Mismatch("a line such as \"data: ...\"", "no event in the input", null));
    }
    return window.isFinal();
  }

  /** Passes the rest of a bad event, whose id still counts. Returns whether it has ended. */
  boolean skipRestOfEvent() {
    while (window.position < window.end && !isAtBlankLine()) {
      if (line == Line.DATA || isInLongField()) {
        line = Line.IGNORED;
      }
      if (!skipPartOfLine()) {
        return false;
      }
    }
    hasData = false;
    hasOwnLine = true;
    return isAtBlankLine() || window.isFinal();
  }

  /** Passes the blank line at the position, and returns whether there was one. */
  boolean endEvent() {
    if (!isAtBlankLine()) {
      return false;
    }
    passBreak();
    event = event.type().isEmpty() ? event : new Event("", event.id());
    done = false;
    hasData = false;
    nesting.state = State.ROOT;
    return true;
  }

  private boolean isAtBreak() {
    return LineCounter.isBreak(window.bytes[window.position]);
  }

  private boolean isAtBlankLine() {
    int at = window.position;
    boolean endsCrLf = window.bytes[at] == '\n' && window.offsetOf(at) == afterCarriageReturn;
    return line == Line.START && isAtBreak() && !endsCrLf;
  }

  /** Passes the mark that some senders end a stream with, if the data starts with it. */
  private boolean skipDone() {
    int at = window.position;
    int length = Math.min(DONE.length(), window.end - at);
    if (nesting.state != State.ROOT
        || !Text.equalsAscii(DONE.substring(0, length), window.bytes, at, length)) {
      return true;
    } else if (length < DONE.length()) {
      return window.isFinal();
    }
    lines.advanceTo(at + length);
    done = true;
    nesting.state = State.AFTER_ROOT;
    return skip();
  }

  private boolean skipPartOfLine() {
    if (line == Line.TYPE || line == Line.ID) {
      return readField();
    } else if (isAtBreak()) {
      passBreak();
    } else if (line == Line.START) {
      return readFieldName();
    } else {
      pass(endOfLine(window.position));
    }
    return true;
  }

  private boolean readFieldName() {
    byte[] bytes = window.bytes;
    int at = window.position;
    int end = at;
    while (end - at <= LONGEST_FIELD_NAME
        && bytes[end] != ':'
        && !LineCounter.isBreak(bytes[end])) {
      if (end == window.end && !window.isFinal()) {
        return false;
      } else if (end == window.end) {
        break;
      }
      end++;
    }
    String name = Text.ascii(bytes, at, end - at);
    line =
        switch (name) {
          case "data" -> Line.DATA;
          case "event" -> Line.TYPE;
          case "id" -> Line.ID;
          default -> Line.IGNORED;
        };
    hasData |= line == Line.DATA;
    hasOwnLine |= line != Line.IGNORED || name.isEmpty() || name.equals("retry");
    hasForeignLine |= !name.isBlank();
    if (line != Line.IGNORED) {
      pass(bytes[end] == ':' ? end + 1 : end);
    }
    return true;
  }

  private boolean readField() {
    int at = window.position;
    if (isInLongField()) {
      String field = line == Line.ID ? "field \"id\"" : "field \"event\"";
      throw faults.tooLong(
          at + maxFieldLength, field, maxFieldLength, Remedy.RAISE_MAX_NAME_LENGTH);
    }
    int end = endOfField();
    if (end == window.end && !window.isFinal()) {
      return false;
    }
    String value = Text.utf8(window.bytes, window.bytes[at] == ' ' ? at + 1 : at, end);
    if (line == Line.TYPE) {
      event = new Event(value, event.id());
    } else if (value.indexOf(0) < 0) {
      event = new Event(event.type(), value);
    }
    pass(end);
    line = Line.IGNORED;
    return true;
  }

  private boolean isInLongField() {
    return (line == Line.TYPE || line == Line.ID)
        && endOfField() - window.position > maxFieldLength;
  }

  private int endOfField() {
    int end = endOfLine((int) Math.max(window.position, window.indexOfAny(searched)));
    searched = window.offsetOf(end);
    return end;
  }

  private int endOfLine(int at) {
    while (at < window.end && !LineCounter.isBreak(window.bytes[at])) {
      at++;
    }
    return at;
  }

  private void passBreak() {
    int at = window.position;
    afterCarriageReturn = window.bytes[at] == '\r' ? window.offsetOf(at + 1) : -1;
    lines.advanceTo(at + 1);
    lines.sawBlank = true;
    line = Line.START;
  }

  private void pass(int end) {
    int at = window.position;
    lines.advanceTo(end);
    if (nesting.depth > 0) {
      window.blankIfKept(at, end);
    }
  }
}
