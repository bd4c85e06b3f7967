package dev.sluice.json.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.error.Fault;
import dev.sluice.json.internal.frame.Event;
import dev.sluice.json.internal.frame.Framer;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.resume.ResumableScanner;
import dev.sluice.json.internal.resume.StringUse;
import dev.sluice.json.internal.scan.Pointer;
import dev.sluice.json.internal.scan.Scanner;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads one whole value at a time, holding its bytes in the window until it closes.
 *
 * <p>Records that are only stored or passed on need no more than validating. So a source converts
 * its values, and gives each record its piece of the tape, only once one record has been read for
 * its values.
 */
final class RecordReader {
  /** A tape can be eight times the size of its text, so a record keeps at most this many words. */
  static final int MAX_KEPT = 8192 * Tape.STEP;

  final AtomicBoolean tapesWanted;

  /** Whether a record may stay in the window and on the tape, rather than being copied. */
  boolean lends;

  Supplier<String> longArrayAdvice = () -> "";

  private final TapeSource source;
  private final Window window;
  private final ResumableScanner resumable;
  private final Framer framer;
  private final Settings settings;
  private final Errors errors;

  /** Where the value being read starts, or null between values. */
  private @Nullable Position start;

  private Pointer pointer = Pointer.ROOT;
  private int depth;

  /** The kind of the value's first token, or {@code NEED_INPUT} until that has been read. */
  private int kind;

  /** The value, once it has closed; its line may yet turn out to be bad. */
  private @Nullable WholeValue value;

  private @Nullable BadRecordSkipper recovery;

  RecordReader(TapeSource source, Errors errors, AtomicBoolean tapesWanted) {
    this.source = source;
    this.window = source.window;
    this.resumable = source.resumable;
    this.framer = resumable.framer;
    this.settings = source.settings;
    this.errors = errors;
    this.tapesWanted = tapesWanted;
  }

  boolean isBusy() {
    return start != null || recovery != null;
  }

  /** Whether a top-level value that turns out to be bad would be skipped. */
  boolean canRecover() {
    return settings.skipsBadRecords() && (framer.isLines() || framer.isSeparated());
  }

  /** Whether a top-level value could turn out to be no record, when all of it has been read. */
  boolean holdsTopLevelValues() {
    return canRecover() || framer.event() != null;
  }

  /** The value that the last read gave, if it gave one. */
  @Nullable WholeValue value() {
    return isBusy() ? null : value;
  }

  void keepValue() {
    value = requireNonNull(value).copy();
  }

  void forgetValue() {
    value = null;
  }

  /** Leaves a fault that can be skipped for {@link #next} to meet again, as a bad bare value. */
  int peek() {
    try {
      int stop = resumable.seek();
      return stop == ResumableScanner.FOUND ? resumable.peek() : stop;
    } catch (Fault e) {
      if (source.nesting.depth > 0 || !canRecover()) {
        throw e;
      }
      return Kind.RAW_NUMBER;
    }
  }

  /**
   * Takes the value that starts at the entry {@code first}, if the tape shows all of it to be good.
   * Returns its last entry, or else {@link Tape#NONE}.
   */
  int cutFromTape(int first) {
    Tape tape = source.tape;
    int last = tape.lastOfValue(first);
    if (last == Tape.NONE) {
      return last;
    }
    source.followToStartOf(first);
    int from = tape.startAt(first);
    int to = tape.endAt(last);
    boolean lineMayGoOn = source.nesting.depth == 0 && last + Tape.STEP == tape.size;
    if (!window.isShared() && (lineMayGoOn || to - from >= settings.maxRecordLength())) {
      return Tape.NONE;
    }
    kind = tape.kindAt(first);
    pointer = source.nesting.pointerAhead();
    boolean blanks = first < last && (!tape.isBorrowed() || tape.marks.sawBlank);
    value = cut(source.locate(from), from, to, blanks, keepsTapes() ? first : Tape.NONE, last);
    return last;
  }

  /** Returns the kind of the value that it has read, why it has not, or {@link Cursor#ON_TAPE}. */
  int next() {
    while (recovery == null || recovery.resume()) {
      recovery = null;
      try {
        return read();
      } catch (Fault e) {
        if (depth > 0 || !canRecover()) {
          throw e;
        }
        recover(e);
      }
    }
    return Kind.NEED_INPUT;
  }

  private void recover(Fault error) {
    start = start != null ? start : resumable.comments.heldFrom();
    if (start == null) {
      begin();
    }
    recovery = new BadRecordSkipper(source, errors, requireNonNull(start), error);
    start = null;
    value = null;
  }

  private int read() {
    if (start == null) {
      value = null;
      depth = source.nesting.depth;
      int stop = resumable.seek();
      if (stop != ResumableScanner.FOUND) {
        return stop;
      } else if (!resumable.isAtValue()) {
        boolean any = source.scan(Scanner.NO_FLOOR, keepsTapes()) || source.resume(StringUse.KEEP);
        return any ? Cursor.ON_TAPE : Kind.NEED_INPUT;
      } else if (resumable.isPartlyGone()) {
        throw new IllegalStateException("a part of this string has been read already");
      }
      begin();
    }
    while (!readValue() || !readEndOfLine()) {
      if (window.hiddenByte() < 0) {
        return Kind.NEED_INPUT;
      }
      peekPastLimit();
    }
    Event event = framer.event();
    if (event != null && depth == 0) { // Its fields may follow its data.
      value = requireNonNull(value).in(event);
    }
    start = null;
    window.unmark();
    window.liftBarrier();
    return kind;
  }

  private boolean keepsTapes() {
    return tapesWanted.getOpaque() && settings.isStrict() && settings.hasWholeStrings();
  }

  private void begin() {
    start = source.lines.locate(window.tokenStart);
    pointer = source.nesting.pointerAhead();
    kind = Kind.NEED_INPUT;
    source.lines.sawBlank = false;
    source.accumulates = keepsTapes();
    window.mark();
    if (!window.isShared()) { // A record's own bytes are held already, and must not be written to.
      window.setBarrier(window.offsetOf(window.position) + settings.maxRecordLength());
    }
  }

  private boolean readValue() {
    if (value != null) {
      return true;
    }
    if (kind == Kind.NEED_INPUT) {
      if (!source.scan(depth, source.accumulates) && !source.resume(StringUse.KEEP)) {
        return false;
      }
      kind = source.tape.kindAt(0);
      source.settle();
    }
    if (!source.readOutTo(depth, StringUse.KEEP)) {
      return false;
    }
    int first = source.accumulates ? 0 : Tape.NONE;
    value =
        cut(
            requireNonNull(start),
            window.firstNeeded(),
            window.position,
            source.lines.sawBlank,
            first,
            source.tape.size - Tape.STEP);
    source.dropEntries();
    return true;
  }

  /** Copies out the bytes between two indexes and, unless the first is none, some entries. */
  private WholeValue cut(Position position, int from, int to, boolean blanks, int first, int last) {
    byte[] bytes = window.bytes;
    int moved = 0;
    // Sharing only a large part keeps both a deep chain of nested records and a small one cheap.
    boolean lent = lends && first == 0 && !framer.isLines() && !canRecover();
    if (!lent && (!window.isShared() || to - from < bytes.length / 2)) {
      bytes = Arrays.copyOfRange(bytes, from, to + Window.PADDING);
      Arrays.fill(bytes, to - from, bytes.length, (byte) 0);
      moved = from;
    }
    Tape tape =
        first == Tape.NONE
            ? null
            : lent ? source.tape.view(last) : source.tape.copyOfValue(first, last, moved);
    boolean compact = !blanks && settings.isStrict();
    return new WholeValue(
        bytes,
        from - moved,
        to - moved,
        compact,
        kind,
        position,
        pointer,
        source.lines.charset(),
        source.event,
        tape,
        tapesWanted);
  }

  /**
   * A line or an event is a record only if nothing follows its value, so that is checked before it
   * leaves.
   */
  private boolean readEndOfLine() {
    if (depth > 0 || !(framer.isLines() || canRecover())) {
      return true;
    }
    if (!resumable.skipToContent(/* acrossLines= */ false)) {
      return false;
    }
    return window.position == window.end
        || framer.endsRecord(window.bytes[window.position])
        || framer.refuseTrailing() != Kind.NEED_INPUT;
  }

  /**
   * The value has used up its limit and wants another byte. That is allowed only if the byte is not
   * its own, but the one that shows where a number, a literal or a line ends.
   */
  private void peekPastLimit() {
    int next = window.hiddenByte();
    boolean endsThere =
        value != null
            ? framer.endsRecord(next)
            : kind == Kind.NEED_INPUT && resumable.wouldEndWord(next);
    if (!endsThere) {
      throw resumable.faults.recordTooLong(kind == Kind.START_ARRAY ? longArrayAdvice.get() : "");
    }
    window.setBarrier(window.offsetOf(window.end) + 1);
  }
}
