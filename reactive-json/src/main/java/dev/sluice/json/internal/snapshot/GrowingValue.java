package dev.sluice.json.internal.snapshot;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonException;
import dev.sluice.json.internal.error.Fault;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.frame.Event;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.WholeValue;
import dev.sluice.json.internal.rewrite.ValueCopier;
import dev.sluice.json.internal.scan.Pointer;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import dev.sluice.json.internal.value.StringDecoder;
import dev.sluice.json.internal.write.Output;
import dev.sluice.json.remedy.Remedy;
import java.nio.charset.Charset;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What has arrived of one value, as compact text. The text is only added to, so a snapshot need
 * note no more than how long it was and what was open, and any thread can complete it later.
 */
final class GrowingValue {
  /**
   * A tape can be sixteen times the size of its text. A longer value is scanned whenever it is
   * read.
   */
  private static final int MAX_TAPED_LENGTH = 1 << 20;

  private final Cursor cursor;
  private final Position position;
  private final Pointer pointer;
  private final Output text = new Output();
  private @Nullable GrowingTape tape = new GrowingTape();

  private int firstKind = Kind.NEED_INPUT;
  private int previous = Kind.NEED_INPUT;
  private @Nullable OpenBracket open;
  private int stringStart = Tape.NONE;

  // How much of the text and the tape a snapshot has: all but a name that is without its value.
  private int shownLength;
  private int shownEntries;

  /** Takes the value that is next at the cursor. */
  GrowingValue(Cursor cursor) {
    this.cursor = cursor;
    cursor.peek();
    this.position = cursor.position();
    this.pointer = cursor.pointerAhead();
  }

  /** Reads what has been fed, and returns whether the value has ended. */
  boolean read() {
    try {
      for (int kind = cursor.next(); kind != Kind.NEED_INPUT; kind = cursor.next()) {
        add(kind);
        if (open == null && kind != Kind.PART) {
          return true;
        }
      }
    } catch (JsonException e) {
      showOpeningQuote();
      throw e;
    }
    showOpeningQuote();
    checkLength();
    return false;
  }

  /** A string has no token until it has a character. */
  private void showOpeningQuote() {
    if (stringStart == Tape.NONE && cursor.isInStringValue()) {
      stringStart = begin(Kind.PART);
      text.put('"');
      show();
    }
  }

  /** How long a snapshot would be. It grows whenever the value changes, and at no other time. */
  int length() {
    return shownLength + (stringStart == Tape.NONE ? 0 : 1) + (open == null ? 0 : open.depth());
  }

  private void add(int kind) {
    boolean isPart = kind == Kind.PART || kind == Kind.LAST_PART;
    int start = stringStart == Tape.NONE ? begin(kind) : stringStart;
    if (!isPart || cursor.isFirstPart()) {
      text.truncate(start); // The token brings its own opening quote.
    }
    ValueCopier.copyToken(cursor, text);
    previous = kind;
    stringStart = kind == Kind.PART ? start : Tape.NONE;
    if (text.size() > MAX_TAPED_LENGTH || (Kind.isNumber(kind) && cursor.isLenient())) {
      tape = null;
    }
    int entry = tape == null ? 0 : tape.size();
    if (tape != null && kind != Kind.PART) {
      addEntry(tape, kind, start);
    }
    if (Kind.opens(kind)) {
      open = new OpenBracket(kind, entry, open == null ? 1 : open.depth() + 1, open);
    } else if (Kind.closes(kind)) {
      open = requireNonNull(open).outer();
    }
    if (kind != Kind.NAME) {
      show();
      checkLength();
    }
  }

  /** Writes what goes before a token, and returns where the token starts. */
  private int begin(int kind) {
    char separator = ValueCopier.separator(previous, kind);
    if (separator != 0) {
      text.put(separator);
    }
    firstKind = previous != Kind.NEED_INPUT ? firstKind : kind == Kind.PART ? Kind.STRING : kind;
    previous = kind;
    return text.size();
  }

  private void addEntry(GrowingTape onto, int kind, int start) {
    int end = text.size();
    if (kind == Kind.NAME) {
      onto.addName(start, end, requireNonNull(cursor.text()));
    } else if (kind == Kind.STRING) {
      onto.addString(start, end, requireNonNull(cursor.text()));
    } else if (kind == Kind.LAST_PART) {
      onto.addString(
          start, end, requireNonNull(StringDecoder.textOf(text.array(), start + 1, end - 1)));
    } else {
      if (Kind.closes(kind)) {
        onto.link(requireNonNull(open));
      }
      onto.addOther(cursor, start, end);
    }
  }

  private void show() {
    shownLength = text.size();
    shownEntries = tape == null ? 0 : tape.size();
  }

  private void checkLength() {
    int limit = cursor.settings().maxRecordLength();
    if (length() > limit) {
      String expected = "a record of at most " + limit + " bytes";
      Mismatch tooLong = new Mismatch(expected, "a longer one", Remedy.RAISE_MAX_RECORD_LENGTH);
      throw cursor.toException(new Fault(Fault.Type.LIMIT, position, pointer, tooLong));
    }
  }

  /** Notes the value as it is now. Nothing is copied until the result is asked for. */
  Supplier<WholeValue> snapshot() {
    var prefix = new TextPrefix(text.array(), shownLength, stringStart, open);
    GrowingTape.Prefix tokens = tape == null ? null : tape.upTo(shownEntries);
    int length = length();
    int kind = firstKind;
    Position start = position;
    Pointer place = pointer;
    Charset charset = cursor.charset();
    Event event = cursor.event();
    return () ->
        new WholeValue(
            prefix.closed(length),
            0,
            length,
            /* compact= */ true,
            kind,
            start,
            place,
            charset,
            event,
            tokens == null ? null : tokens.closed(prefix.length, prefix.stringStart, prefix.open),
            new AtomicBoolean());
  }

  @SuppressWarnings("ArrayRecordComponent") // It is neither compared nor written to.
  private record TextPrefix(byte[] bytes, int length, int stringStart, @Nullable OpenBracket open) {
    byte[] closed(int closedLength) {
      byte[] copy = new byte[closedLength + Window.PADDING];
      System.arraycopy(bytes, 0, copy, 0, length);
      int at = length;
      if (stringStart != Tape.NONE) {
        copy[at++] = '"';
      }
      for (OpenBracket bracket = open; bracket != null; bracket = bracket.outer()) {
        copy[at++] = bracket.closingByte();
      }
      return copy;
    }
  }
}
