package dev.sluice.json.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.error.Fault;
import dev.sluice.json.internal.frame.Event;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.scan.Layout;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.Pointer;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import dev.sluice.json.internal.value.Text;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Steps along a tape, and has it refilled when it runs out. Its methods are those of the public
 * tokenizer, in terms of {@link Kind}s, and trust the caller to ask only for what a token has.
 */
public final class Cursor {
  /** Instead of a kind, from a step: the tape has new entries, from which to answer. */
  static final int ON_TAPE = -2;

  private final Settings settings;
  private final Errors errors;
  private final @Nullable WholeValue whole;

  /** A cursor over a record's tape needs none of this unless it is asked where it is. */
  private @Nullable Steps steps;

  private @Nullable NumberValue number;

  // The source's own, kept at hand.
  private Tape tape;
  private long[] entries;
  private byte[] bytes;

  /** The entry after the current one. */
  private int next;

  /** The end of the entries that may be read. It is 0 when the source alone knows the place. */
  private int end;

  /** The current token's code, or why there is none. */
  private int code = Kind.NEED_INPUT;

  /** When there is no current token: whether reading has got to the start of the next. */
  private boolean peeked;

  /** A cursor that has not been fed yet. */
  public Cursor(Settings settings, Layout layout, Errors errors) {
    this.settings = settings;
    this.errors = errors;
    this.whole = null;
    this.steps =
        new Steps(new TapeSource(new Window(), settings, layout), errors, new AtomicBoolean());
    this.tape = Tape.EMPTY;
    this.entries = tape.entries;
    this.bytes = NumberValue.NO_BYTES;
  }

  /** A cursor that has all of one value. */
  public Cursor(Settings settings, WholeValue value, Errors errors) {
    this.settings = settings;
    this.errors = errors;
    this.whole = value;
    this.tape = value.tape() == null ? Tape.EMPTY : value.tape();
    this.entries = tape.entries;
    this.bytes = value.bytes();
    this.end = tape.size;
  }

  public void feed(ByteBuffer chunk) {
    steps().feed(chunk);
    bytes = source().window.bytes;
  }

  public void endOfInput() {
    steps().endOfInput();
    bytes = source().window.bytes;
  }

  /** Must come before anything is fed. */
  public void resumeAt(ResumePoint point) {
    steps().resumeAt(point);
  }

  /** Has a string that a chunk's end cuts come in parts, each as long as what has arrived. */
  public void streamStrings() {
    source().resumable.streamStrings();
  }

  /** Lets a string outside a record be of any length. */
  public void liftStringLimit() {
    source().resumable.liftStringLimit();
  }

  public int next() {
    if (next >= end && refill(Steps.Step.TOKEN) != ON_TAPE) {
      return code;
    }
    code = Tape.code(entries[next]);
    next += Tape.STEP;
    return code & Kind.MASK;
  }

  public int peek() {
    if (next >= end) {
      int kind = refill(Steps.Step.PEEK);
      code = Kind.NEED_INPUT;
      return kind;
    }
    code = Kind.NEED_INPUT;
    peeked = true;
    int kind = tape.kindAt(next);
    return Kind.isNumber(kind) ? Kind.RAW_NUMBER : kind;
  }

  public int skipValue() {
    int kind;
    if (next >= end && (kind = refill(Steps.Step.SKIP)) != ON_TAPE) {
      return kind;
    }
    kind = tape.kindAt(next);
    if (!Kind.startsValue(kind)) {
      return next();
    }
    int last = tape.lastOfValue(next);
    if (last == Tape.NONE) {
      steps().skipper.takeOver(next);
      return refill(Steps.Step.SKIP);
    }
    moveAfter(last);
    return kind;
  }

  /** Does what {@link #next} does, for a reader that may want none of the values ahead. */
  public int nextUnconverted() {
    return next < end || refill(Steps.Step.STRUCTURE) == ON_TAPE ? next() : code;
  }

  public int nextRecord() {
    RecordReader records = steps().records;
    if (next < end && Kind.startsValue(tape.kindAt(next))) {
      int kind = tape.kindAt(next);
      int last = records.cutFromTape(next);
      if (last != Tape.NONE) {
        moveAfter(last);
        return kind;
      }
      source().rewind(next);
    } else if (next < end) {
      records.forgetValue();
      return next();
    }
    int kind = refill(Steps.Step.RECORD);
    return kind == ON_TAPE ? next() : kind;
  }

  /**
   * At an opening bracket, moves to its closing one and returns true, if that is on the tape and no
   * token between is longer than {@code maxLength}, strings aside, or more than {@code maxDepth}
   * in.
   */
  public boolean skipChildren(int maxLength, int maxDepth) {
    int first = next - Tape.STEP;
    int last = tape.lastOfValue(first);
    if (last == Tape.NONE || !tape.isWithin(first, last, maxLength, maxDepth)) {
      return false;
    }
    next = last;
    next();
    return true;
  }

  private void moveAfter(int last) {
    next = last + Tape.STEP;
    code = Kind.NEED_INPUT;
    peeked = false;
  }

  /** There is no current token from here until the step has given one. */
  private int refill(Steps.Step step) {
    code = Kind.NEED_INPUT;
    next = 0;
    end = 0;
    int kind = steps().take(step);
    TapeSource source = source();
    if (tape != source.tape || entries != tape.entries || bytes != source.window.bytes) {
      tape = source.tape;
      entries = tape.entries;
      bytes = source.window.bytes;
      if (number != null) {
        number.release();
      }
    }
    if (kind == ON_TAPE) {
      end = tape.size;
    } else if (kind == Kind.END) {
      code = kind;
    }
    return kind;
  }

  /** The value that the last {@link #nextRecord} read, if it read one. */
  public @Nullable WholeValue record() {
    return steps().records.value();
  }

  /**
   * Declares that every record will be read for its values, and will be done with before the next
   * is read or more is fed. So none has to be copied.
   */
  public void lendRecords() {
    steps().records.tapesWanted.setOpaque(true);
    steps().records.lends = true;
  }

  /** Makes the current record one that may be kept, although it was only lent. */
  public void keepRecord() {
    steps().records.keepValue();
  }

  /** Declares that no more will be read, so that a borrowed tape can go back to the pool. */
  public void close() {
    if (tape.isBorrowed()) {
      code = Kind.NEED_INPUT;
      end = 0;
      source().returnTape();
    }
  }

  /** Sets what to add to the error for an array that is too long to be a record. */
  public void adviseOnLongArray(Supplier<String> advice) {
    steps().records.longArrayAdvice = advice;
  }

  /** The public exception for a fault that a reader has found. */
  public RuntimeException toException(Fault fault) {
    return errors.toException(fault);
  }

  public Settings settings() {
    return settings;
  }

  /** Whether an RFC 7464 separator has been seen. */
  public boolean isSeparated() {
    return source().resumable.framer.isSeparated();
  }

  public boolean canSkipBadRecord() {
    return steps().records.canRecover();
  }

  /** Whether nothing may leave a top-level value before it has been taken as a record. */
  public boolean holdsTopLevelValues() {
    return steps().records.holdsTopLevelValues();
  }

  /** Whether a string value has been begun, although no token may have come of it yet. */
  public boolean isInStringValue() {
    return source().resumable.isInString() && State.wantsValue(source().nesting.state);
  }

  /** The server-sent event that the input came in, if the input is a record. */
  public @Nullable Event event() {
    return source().event;
  }

  /** The encoding of the input. */
  public Charset charset() {
    return source().lines.charset();
  }

  public long heldBytes() {
    return source().heldBytes();
  }

  public int kind() {
    return code & Kind.MASK;
  }

  /** The text of a name, a string, a part or a number; or null for any other token. */
  public @Nullable String text() {
    String name = code == (Kind.NAME | Form.CONVERTED) ? tape.names[(int) entries[next - 1]] : null;
    if (name != null) {
      return name;
    } else if ((code & Form.MASK) == Form.PLAIN) {
      long head = entries[next - Tape.STEP];
      return Text.ascii(bytes, Tape.start(head) + 1, Tape.shortLength(head) - 2);
    }
    return TokenText.of(tape, next - Tape.STEP, code, bytes, settings);
  }

  /** Whether the current token, which has text, has this text. */
  public boolean textEquals(String text) {
    if ((code & Form.MASK) != Form.PLAIN) {
      return requireNonNull(text()).equals(text);
    }
    long head = entries[next - Tape.STEP];
    return Text.equalsAscii(text, bytes, Tape.start(head) + 1, Tape.shortLength(head) - 2);
  }

  public long longValue() {
    return code == (Kind.LONG | Form.CONVERTED) ? entries[next - 1] : number().toLong();
  }

  public double doubleValue() {
    if (code == (Kind.DOUBLE | Form.CONVERTED)) {
      return Double.longBitsToDouble(entries[next - 1]);
    }
    return code == (Kind.LONG | Form.CONVERTED) ? (double) entries[next - 1] : number().toDouble();
  }

  /** The current number, in its other forms. */
  public NumberValue number() {
    if (number == null) {
      number = new NumberValue();
    }
    number.load(bytes, entries[next - Tape.STEP], length());
    return number;
  }

  public int length() {
    if (end == 0) {
      return source().window.position - source().window.tokenStart;
    }
    return code == Kind.NEED_INPUT ? 0 : tokenLength();
  }

  /** The same, when there is a current token. */
  public int tokenLength() {
    int length = Tape.shortLength(entries[next - Tape.STEP]);
    return length < Tape.MAX_LENGTH ? length : tape.lengthAt(next - Tape.STEP);
  }

  /** The array that holds the current token as it was written, until the tape is refilled. */
  public byte[] bytes() {
    return bytes;
  }

  public int tokenStart() {
    return Tape.start(entries[next - Tape.STEP]);
  }

  /** Whether the next token may take a refill. */
  public boolean isAtTapeEnd() {
    return next >= end;
  }

  /** Whether the current token may be spelled in a way that needs an extension. */
  public boolean isLenient() {
    return (code & Form.MASK) == Form.LENIENT;
  }

  /** Whether the current token, which is a part, has its string's opening quote. */
  public boolean isFirstPart() {
    return (entries[next - 1] & Tape.FIRST_PART) != 0;
  }

  /** Where the current token starts or, if there is none, where reading has got to. */
  public Position position() {
    TapeSource source = source();
    if (end == 0) {
      return source.lines.locate(source.window.tokenStart);
    } else if (code != Kind.NEED_INPUT) {
      return source.locate(tape.startAt(next - Tape.STEP));
    }
    return source.locate(peeked ? tape.startAt(next) : tape.endAt(next - Tape.STEP));
  }

  public Pointer pointer() {
    Nesting nesting = nesting();
    return source().resumable.isInString() ? nesting.pointerAhead() : nesting.pointer();
  }

  /** After a peek at a value, that value's pointer. */
  public Pointer pointerAhead() {
    return nesting().pointerAhead();
  }

  public int depth() {
    return nesting().depth;
  }

  /** The nesting, once it has caught up. */
  private Nesting nesting() {
    TapeSource source = source();
    if (end > 0 && code == Kind.NEED_INPUT && peeked) {
      source.followToStartOf(next);
    } else if (end > 0) {
      source.follow(next);
    }
    return source.nesting;
  }

  private TapeSource source() {
    return steps().source;
  }

  private Steps steps() {
    if (steps == null) {
      WholeValue value = requireNonNull(whole);
      steps = new Steps(TapeSource.of(value, settings), errors, value.tapesWanted());
    }
    return steps;
  }
}
