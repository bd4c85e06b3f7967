package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads one whole value at a time, holding its bytes in the window until it closes. */
final class RecordReader {
  private final Machine machine;
  private final Window window;
  private final JsonOptions options;

  /** Where the value being read starts, or null between values. */
  private @Nullable JsonLocation start;

  private Pointer pointer = Pointer.ROOT;
  private int depth;

  /** The kind of the value's first token, once that has been read. */
  private @Nullable JsonKind kind;

  /** The value, once it has closed; its line may yet turn out to be bad. */
  private @Nullable JsonRecord record;

  RecordReader(Machine machine, JsonOptions options) {
    this.machine = machine;
    this.window = machine.window;
    this.options = options;
  }

  boolean isBusy() {
    return start != null;
  }

  /** The value that the last {@link #next} read, if it read one. */
  @Nullable JsonRecord record() {
    return isBusy() ? null : record;
  }

  JsonKind next() {
    if (!isBusy()) {
      record = null;
      JsonKind stop = machine.slowPath.seek();
      if (stop != null) {
        return stop;
      }
      if (!machine.slowPath.isAtValue()) {
        return machine.slowPath.token(StringScanner.Use.KEEP);
      }
      begin();
    }
    while (!readValue() || !readEndOfLine()) {
      if (window.hiddenByte() < 0) {
        return JsonKind.NEED_INPUT;
      }
      peekPastLimit();
    }
    release();
    return requireNonNull(kind);
  }

  private void begin() {
    start = machine.lines.locate();
    pointer = machine.grammar.pointerAhead();
    depth = machine.nesting.depth;
    kind = null;
    machine.lines.sawBlank = false;
    window.mark();
    window.setBarrier(window.offsetOf(window.position) + options.maxRecordLength());
  }

  private boolean readValue() {
    if (record != null) {
      return true;
    }
    if (kind == null) {
      JsonKind first = machine.slowPath.next(StringScanner.Use.KEEP);
      if (first == JsonKind.NEED_INPUT) {
        return false;
      }
      kind = first;
    }
    if (!machine.readOutTo(depth, StringScanner.Use.KEEP)) {
      return false;
    }
    record = cut(kind);
    return true;
  }

  private JsonRecord cut(JsonKind first) {
    int from = window.firstNeeded();
    int length = window.position - from;
    byte[] bytes = Arrays.copyOfRange(window.bytes, from, from + length + Window.PADDING);
    bytes[length] = 0;
    boolean compact = !machine.lines.sawBlank;
    return new JsonRecord(
        bytes, 0, length, compact, first, requireNonNull(start), pointer, options);
  }

  /** A line is a record only if nothing follows its value, so that is checked before it leaves. */
  private boolean readEndOfLine() {
    if (depth > 0 || !machine.framer.isLines()) {
      return true;
    }
    if (!machine.slowPath.skipToContent()) {
      return window.isFinal();
    }
    return Lines.isBreak(window.bytes[window.position])
        || machine.framer.refuseTrailing() != JsonKind.NEED_INPUT;
  }

  /**
   * The value has used up its limit and wants another byte. That is allowed only if the byte is not
   * its own, but the one that shows where a number, a literal or a line ends.
   */
  private void peekPastLimit() {
    int next = window.hiddenByte();
    boolean endsThere =
        record != null
            ? Lines.isBreak(next)
            : kind == null && !machine.strings.isOpen() && Grammar.isDelimiter(next);
    if (!endsThere) {
      throw machine.faults.tooLong(window.end, "record", options.maxRecordLength());
    }
    window.setBarrier(window.offsetOf(window.end) + 1);
  }

  private void release() {
    start = null;
    window.unmark();
    window.liftBarrier();
  }
}
