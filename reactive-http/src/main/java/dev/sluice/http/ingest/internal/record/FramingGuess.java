package dev.sluice.http.ingest.internal.record;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonTokenizer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Works out from the head of an input how its records are laid out. Every rule turns on tokens and
 * fixed offsets, so the verdict is the same however the input is cut.
 */
final class FramingGuess {
  enum Verdict {
    LINES,
    SEQUENCE,
    /** A sequence with the separators of RFC 7464. */
    SEPARATED,
    /** One array, whose elements are the records. */
    BATCH
  }

  /** So many values, or bytes, of one value a line are taken to show that the rest is the same. */
  private static final int ENOUGH_VALUES = 100;

  private static final int ENOUGH_BYTES = 64 << 10;

  /** The head has a long string already, so the probe need not hold it too. */
  private static final int STRING_PART = 8 << 10;

  private static final int RECORD_SEPARATOR = 0x1E;

  private final InputHead head;
  private final JsonTokenizer probe;
  private final int recordLimit;

  /** No byte from here on has a say. */
  private long horizon;

  private int values;
  private boolean startsWithArray;
  private boolean inValue;
  private JsonLocation valueStart = JsonLocation.of("", 0, 0, 0);
  private long endLine;
  private boolean endedWithBracket;
  private boolean failedInFirstArray;

  /**
   * The line on which an array follows another value, or 0. It may yet be a log's {@code [12] [34]
   * text}.
   */
  private long gluedLine;

  /** How many tokens there have been, while that is few. */
  private int tokens;

  private JsonKind lastKind = JsonKind.NEED_INPUT;

  FramingGuess(JsonOptions options, InputHead head) {
    this.head = head;
    this.probe = JsonTokenizer.create(options.framing(Framing.SEQUENCE).stringParts(STRING_PART));
    this.recordLimit = options.maxRecordLength();
    this.horizon = (long) recordLimit + ENOUGH_BYTES;
  }

  long heldBytes() {
    return probe.heldBytes();
  }

  /** Adds the bytes to the head, and returns the verdict if there now is one. */
  @Nullable Verdict feed(ByteBuffer bytes) {
    if (!failedInFirstArray) {
      int inSight = (int) Math.min(bytes.remaining(), horizon - head.length());
      probe.feed(bytes.slice(bytes.position(), inSight));
    }
    head.append(bytes);
    Verdict verdict = read();
    return verdict == null && head.length() >= horizon ? settle() : verdict;
  }

  Verdict endOfInput() {
    probe.endOfInput();
    Verdict verdict = read();
    return verdict == null ? settle() : verdict;
  }

  private @Nullable Verdict read() {
    if (head.startsWith(RECORD_SEPARATOR)) {
      return Verdict.SEPARATED;
    }
    Verdict verdict = null;
    try {
      while (verdict == null && !failedInFirstArray) {
        JsonKind kind = probe.next();
        if (kind == JsonKind.NEED_INPUT || kind == JsonKind.END) {
          break;
        }
        lastKind = kind;
        tokens = Math.min(tokens + 1, ENOUGH_VALUES);
        if (!inValue) {
          verdict = valueBegan(kind);
        }
        if (verdict == null && probe.depth() == 0 && !isInString()) {
          verdict = valueEnded(kind);
        }
      }
      return verdict;
    } catch (JsonException e) {
      return failed(e.location());
    }
  }

  private @Nullable Verdict valueBegan(JsonKind kind) {
    JsonLocation start = probe.location();
    boolean glued = endedWithBracket && probe.depth() > 0 && start.line() == endLine;
    if ((glued && kind == JsonKind.START_OBJECT)
        || lastValueSpannedLines()
        || isPastGluedLine(start)) {
      return Verdict.SEQUENCE;
    }
    gluedLine = glued ? start.line() : gluedLine;
    if (values >= ENOUGH_VALUES || (values > 0 && start.offset() > ENOUGH_BYTES)) {
      return gluedLine > 0 ? Verdict.SEQUENCE : Verdict.LINES;
    }
    startsWithArray |= values == 0 && kind == JsonKind.START_ARRAY;
    values++;
    inValue = true;
    valueStart = start;
    return null;
  }

  private @Nullable Verdict valueEnded(JsonKind kind) {
    JsonLocation end = probe.location();
    inValue = false;
    endLine = end.line();
    endedWithBracket = kind == JsonKind.END_OBJECT || kind == JsonKind.END_ARRAY;
    if (isOneArraySoFar()) {
      return end.offset() - valueStart.offset() >= recordLimit ? Verdict.BATCH : null;
    }
    return lastValueSpannedLines() ? Verdict.SEQUENCE : null;
  }

  /** An error is taken for a bad line unless the value that it is in was plainly meant to go on. */
  private @Nullable Verdict failed(JsonLocation at) {
    if (isPastGluedLine(at)) {
      return Verdict.SEQUENCE;
    }
    if (!inValue) {
      return lastValueSpannedLines() ? Verdict.BATCH : Verdict.LINES;
    }
    long nextLine = valueStart.line() + 1;
    if (!isOneArraySoFar()) {
      return at.line() >= nextLine && head.isIndented(nextLine, horizon)
          ? Verdict.SEQUENCE
          : Verdict.LINES;
    }
    if (at.line() > nextLine || (at.line() == nextLine && at.column() > 1)) {
      return Verdict.BATCH;
    }
    if (tokens == 2 && lastKind.isNumber() && at.line() == valueStart.line()) {
      return Verdict.LINES; // As in "[10:15:00] started", whose 10 is no element.
    }
    // A damaged batch, or a bad line such as "[INFO] started"? That depends on what follows.
    failedInFirstArray = true;
    horizon = Math.min(horizon, at.offset() + ENOUGH_BYTES);
    return null;
  }

  /** The verdict when there is nothing more to see. */
  private Verdict settle() {
    if (failedInFirstArray) {
      return head.hasTextAfter(valueStart.line(), horizon) ? Verdict.LINES : Verdict.BATCH;
    }
    if (isOneArraySoFar()) {
      return Verdict.BATCH;
    } else if (gluedLine > 0) {
      return Verdict.SEQUENCE;
    }
    return inValue && head.isIndented(valueStart.line() + 1, horizon)
        ? Verdict.SEQUENCE
        : Verdict.LINES;
  }

  private boolean isPastGluedLine(JsonLocation at) {
    return gluedLine > 0 && at.line() > gluedLine;
  }

  private boolean isInString() {
    return probe.kind() == JsonKind.STRING_PART && !probe.isLastPart();
  }

  private boolean isOneArraySoFar() {
    return startsWithArray && values == 1;
  }

  private boolean lastValueSpannedLines() {
    return endLine > valueStart.line();
  }
}
