package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Consumer;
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

  private @Nullable Recovery recovery;

  RecordReader(Machine machine, JsonOptions options) {
    this.machine = machine;
    this.window = machine.window;
    this.options = options;
  }

  boolean isBusy() {
    return start != null || recovery != null;
  }

  /** Whether a top-level value that turns out to be bad would be skipped. */
  boolean canRecover() {
    return options.badRecordHandler() != null
        && (machine.framer.isLines() || machine.framer.isSeparated());
  }

  /** The value that the last {@link #next} read, if it read one. */
  @Nullable JsonRecord record() {
    return isBusy() ? null : record;
  }

  /** Leaves a fault that can be skipped for {@link #next} to meet again, as a bad bare value. */
  JsonKind peek() {
    try {
      return machine.slowPath.peek();
    } catch (JsonException e) {
      if (machine.nesting.depth > 0 || !canRecover()) {
        throw e;
      }
      return JsonKind.RAW_NUMBER;
    }
  }

  JsonKind next() {
    while (recovery == null || recovery.resume()) {
      recovery = null;
      try {
        return read();
      } catch (JsonException e) {
        if (depth > 0 || !canRecover()) {
          throw e;
        }
        recover(e);
      }
    }
    return JsonKind.NEED_INPUT;
  }

  private void recover(JsonException error) {
    start = start != null ? start : machine.filler.heldFrom();
    if (start == null) {
      begin();
    }
    Consumer<BadRecord> handler = requireNonNull(options.badRecordHandler());
    recovery =
        new Recovery(machine, handler, options.maxRecordLength(), requireNonNull(start), error);
    start = null;
    record = null;
  }

  private JsonKind read() {
    if (start == null) {
      record = null;
      depth = machine.nesting.depth;
      JsonKind other = machine.slowPath.seekValue();
      if (other != null) {
        return other;
      }
      if (machine.strings.isPartlyGone()) {
        throw new IllegalStateException("a part of this string has been read already");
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
    kind = null;
    machine.lines.sawBlank = false;
    window.mark();
    if (!window.isShared()) { // A record's own bytes are held already, and must not be written to.
      window.setBarrier(window.offsetOf(window.position) + options.maxRecordLength());
    }
  }

  private boolean readValue() {
    if (record != null) {
      return true;
    }
    boolean resumed = kind != null;
    if (kind == null) {
      JsonKind first = machine.slowPath.token(StringScanner.Use.KEEP);
      if (first == JsonKind.NEED_INPUT) {
        return false;
      }
      kind = first;
    }
    if (!(resumed
        ? machine.readOutTo(depth, StringScanner.Use.KEEP)
        : machine.skimOutTo(depth, StringScanner.Use.KEEP))) {
      return false;
    }
    record = cut(kind);
    return true;
  }

  private JsonRecord cut(JsonKind first) {
    int from = window.firstNeeded();
    int length = window.position - from;
    byte[] bytes = window.bytes;
    // Sharing only a large part keeps both a deep chain of nested records and a small one cheap.
    if (!window.isShared() || length < bytes.length / 2) {
      bytes = Arrays.copyOfRange(bytes, from, from + length + Window.PADDING);
      Arrays.fill(bytes, length, bytes.length, (byte) 0);
      from = 0;
    }
    JsonRecord.Origin origin =
        new JsonRecord.Origin(requireNonNull(start), pointer, options, machine.lines.charset());
    boolean compact = !machine.lines.sawBlank && options.isStrict();
    return new JsonRecord(bytes, from, from + length, compact, first, origin, "$");
  }

  /** A line is a record only if nothing follows its value, so that is checked before it leaves. */
  private boolean readEndOfLine() {
    if (depth > 0 || !(machine.framer.isLines() || canRecover())) {
      return true;
    }
    if (window.bytes[window.position] == '\n' && !machine.filler.isOpen()) {
      return true;
    }
    machine.lines.stopAtBreaks = true;
    try {
      if (!machine.slowPath.skipToContent()) {
        return false;
      }
    } finally {
      machine.lines.stopAtBreaks = machine.framer.isLines();
    }
    return window.position == window.end
        || machine.framer.endsRecord(window.bytes[window.position])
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
            ? machine.framer.endsRecord(next)
            : kind == null && !machine.strings.isOpen() && !BareValues.isWordByte(next);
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
