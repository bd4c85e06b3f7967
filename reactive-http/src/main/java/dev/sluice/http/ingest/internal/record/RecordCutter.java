package dev.sluice.http.ingest.internal.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.record.FramingGuess.Verdict;
import dev.sluice.json.BadRecord;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.remedy.Remedy;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an input into good and bad records, a bounded step at a time. Its methods throw a {@link
 * JsonException} or a {@link Refusal} where reading cannot go on.
 */
public final class RecordCutter {
  /** The most bytes to read in one call. */
  public static final int STEP = 32 << 10;

  private static final int OVERLAP_ALLOWANCE = 64 << 10;

  private static final JsonPath VALUES = JsonPath.compile("$");
  private static final JsonPath ELEMENTS = JsonPath.compile("$[*]");

  /** Takes the records in order. It may throw a {@link Refusal} to stop the reading. */
  public interface Receiver {
    /** The place is the record's start, or that of a line that it shares with others. */
    void good(JsonRecord record, JsonLocation place);

    void bad(BadRecord record);
  }

  private final RecordLayout layout;
  private final Receiver receiver;
  private final InputHead head = new InputHead();
  private @Nullable FramingGuess guess;
  private @Nullable JsonSelector selector;
  private boolean guessedLines;
  private boolean ended;
  private long overlapLeft;

  /** The latest bad line that ended in an opening bracket, where lines are only a guess. */
  private long openedLine = -1;

  public RecordCutter(RecordLayout layout, Receiver receiver) {
    this.layout = layout;
    this.receiver = receiver;
    if (layout.framing() == null) {
      guess = new FramingGuess(layout.json(), head);
    } else {
      begin(layout.framing(), VALUES);
    }
  }

  /** Reads up to a {@link #STEP} of bytes. There must be no backlog. */
  public void feed(ByteBuffer bytes) {
    if (selector != null) {
      selector.feed(bytes);
      drain(selector);
    } else if (guess != null) {
      Verdict verdict = guess.feed(bytes);
      if (verdict != null) {
        begin(verdict);
      }
    }
  }

  /** Declares the end. There must be no backlog before this, and there is one after it. */
  public void endOfInput() {
    ended = true;
    if (guess != null) {
      begin(guess.endOfInput());
    }
  }

  /** Whether there is work for {@link #resume} that must be done before any more is fed. */
  public boolean hasBacklog() {
    return selector != null && (ended || !head.isEmpty());
  }

  /** Reads one step of the backlog. */
  public void resume() {
    JsonSelector reading = selector;
    if (reading != null && head.isEmpty()) {
      selector = null;
      reading.endOfInput();
      drain(reading);
    } else {
      feed(head.take());
    }
  }

  public boolean isFinished() {
    return ended && selector == null;
  }

  public long heldBytes() {
    return head.heldBytes()
        + (guess == null ? 0 : guess.heldBytes())
        + (selector == null ? 0 : selector.heldBytes());
  }

  private void begin(Verdict verdict) {
    guess = null;
    guessedLines = verdict == Verdict.LINES;
    switch (verdict) {
      case LINES -> begin(Framing.LINES, VALUES);
      case SEQUENCE -> begin(Framing.SEQUENCE, VALUES);
      case BATCH -> begin(Framing.SINGLE, ELEMENTS);
    }
  }

  private void begin(Framing framing, JsonPath records) {
    JsonPath path = layout.select() == null ? records : layout.select();
    JsonOptions options = layout.json().framing(framing).skipBadRecords(this::skipped);
    selector = JsonSelector.create(options, List.of(path));
  }

  private void drain(JsonSelector records) {
    for (JsonRecord record = records.poll(); record != null; record = records.poll()) {
      JsonLocation place = record.location();
      if (place.line() == openedLine + 1 && place.column() > 1 && layout.select() == null) {
        throw spansLines();
      }
      if (layout.select() != null) {
        checkOverlap(record, records.isNested());
      }
      receiver.good(record, place);
    }
  }

  /** A path such as {@code $..*} matches a value once for each level, up to a thousand times. */
  private void checkOverlap(JsonRecord match, boolean nested) {
    if (!nested) {
      overlapLeft = (long) match.length() + OVERLAP_ALLOWANCE;
      return;
    }
    overlapLeft -= match.length();
    if (overlapLeft < 0) {
      throw Refusal.unreadable(
          "the matches at line "
              + match.location().line()
              + " lie inside one another and add up to too much; select a narrower path");
    }
  }

  /** A guess of lines must not turn later glued or indented values into wrong records. */
  private void skipped(BadRecord bad) {
    if (guessedLines && bad.isWhole() && bad.bytes().hasRemaining()) {
      long line = bad.location().line();
      if (line == openedLine + 1 && isIndented(bad)) {
        throw spansLines();
      }
      if (layout.select() == null && isGluedValues(bad)) {
        readAsSequence(bad, record -> receiver.good(record, bad.location()));
        return;
      }
      openedLine = endsWithOpeningBracket(bad.bytes()) ? line : openedLine;
    }
    receiver.bad(bad);
  }

  private boolean isGluedValues(BadRecord bad) {
    try {
      readAsSequence(bad, record -> {});
      return true;
    } catch (JsonException e) {
      return false;
    }
  }

  private void readAsSequence(BadRecord line, Consumer<JsonRecord> action) {
    // Whatever the body's charset, a bad record's bytes have been decoded already.
    JsonOptions options = layout.json().charset(UTF_8).framing(Framing.SEQUENCE);
    JsonSelector values = JsonSelector.create(options, List.of(VALUES));
    values.feed(line.bytes());
    values.endOfInput();
    for (JsonRecord record = values.poll(); record != null; record = values.poll()) {
      action.accept(record);
    }
  }

  private static boolean isIndented(BadRecord bad) {
    ByteBuffer text = bad.bytes();
    return bad.location().column() > 1 || text.get(0) == ' ' || text.get(0) == '\t';
  }

  private static boolean endsWithOpeningBracket(ByteBuffer text) {
    byte last = text.get(text.limit() - 1);
    return last == '{' || last == '[';
  }

  private Refusal spansLines() {
    return Refusal.unreadable(
        "the input began with one value a line, but the value at line "
            + openedLine
            + " spans several",
        Remedy.FRAME_AS_SEQUENCE);
  }
}
