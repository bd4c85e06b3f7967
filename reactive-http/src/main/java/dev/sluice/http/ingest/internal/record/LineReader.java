package dev.sluice.http.ingest.internal.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.json.BadRecord;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.remedy.Remedy;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one value a line, and goes on after a bad one. A line that is valid JSON is still no record
 * if it is part of a value that spans lines, of binary data, or of a line that was cut off.
 */
final class LineReader implements RecordReader {
  private static final RejectedRecord.Reason FRAGMENT =
      RejectedRecord.because(
          "this line is part of a larger value", Remedy.FRAME_VALUES_ACROSS_LINES);
  private static final RejectedRecord.Reason BINARY =
      RejectedRecord.because("this line is part of binary data", Remedy.DECOMPRESS);
  private static final RejectedRecord.Reason CUT_OFF =
      advice -> "the connection was cut off before the end of this line";

  private final RecordLayout layout;
  private final RecordReceiver receiver;
  private final JsonSelector lines;
  private final Selection selection;
  private final OpenValue open = new OpenValue();

  /** Is fed each good line, if there is a path to select. */
  private final @Nullable JsonSelector matches;

  /** A valid line that the next one may show to be a fragment. */
  private @Nullable JsonRecord doubtful;

  private boolean inBinaryData;
  private boolean brokenOff;

  LineReader(RecordLayout layout, RecordReceiver receiver) {
    this.layout = layout;
    this.receiver = receiver;
    this.lines =
        JsonSelector.create(
            layout.json().framing(Framing.LINES).skipBadRecords(this::badLine), List.of(VALUES));
    this.selection = new Selection(receiver);
    this.matches = layout.select() == null ? null : selectorOfDecoded(layout.select());
  }

  /** Whatever the input's charset, a line's bytes have been decoded already. */
  private JsonSelector selectorOfDecoded(JsonPath path) {
    return JsonSelector.create(
        layout.json().charset(UTF_8).framing(Framing.SEQUENCE), List.of(path));
  }

  @Override
  public void feed(ByteBuffer bytes) {
    lines.feed(bytes);
    drain();
  }

  @Override
  public void endOfInput() {
    lines.endOfInput();
    drain();
    settleDoubtful(/* valueGoesOn= */ false);
  }

  @Override
  public void breakOff() {
    brokenOff = true;
    endOfInput();
  }

  @Override
  public long heldBytes() {
    return lines.heldBytes()
        + (matches == null ? 0 : matches.heldBytes())
        + (doubtful == null ? 0 : doubtful.length());
  }

  private void drain() {
    for (JsonRecord line = lines.poll(); line != null; line = lines.poll()) {
      validLine(line);
    }
  }

  private void validLine(JsonRecord line) {
    acceptDoubtful();
    JsonLocation place = line.location();
    long indent = place.column() - 1;
    checkGuess(place.line(), indent);
    if (brokenOff && line.kind() != JsonKind.START_OBJECT) {
      // 123 may have been going on as 1234, and [7] as a line of a plain log.
      receiver.bad(RejectedRecord.of(line, CUT_OFF));
    } else if (inBinaryData && !(RecordReader.isContainer(line) && line.length() > 2)) {
      // Random bytes have a digit or two brackets between line ends by chance, but hardly more.
      receiver.bad(RejectedRecord.of(line, BINARY));
    } else if (open.encloses(indent) || open.mayEnclose(indent, line.kind())) {
      doubtful = line;
    } else {
      accept(line, place);
    }
  }

  private void badLine(BadRecord line) {
    settleDoubtful(OpenValue.continuesValue(line));
    long indent = OpenValue.indentOf(line);
    checkGuess(line.location().line(), indent);
    if (!open.encloses(indent) && acceptGlued(line)) {
      return;
    }
    RejectedRecord rejected = RejectedRecord.of(line);
    inBinaryData = inBinaryData || rejected.isBinary(layout.json().charset());
    open.add(line);
    receiver.bad(rejected);
  }

  /** Where lines are only a guess, a pretty-printed value shows that the guess was wrong. */
  private void checkGuess(long line, long indent) {
    if (layout.framing() == null && open.beginsBlock(line, indent)) {
      throw Refusal.unreadable(
          "the input began with one value a line, but the value at line "
              + open.lastLine()
              + " spans several",
          Remedy.FRAME_AS_SEQUENCE);
    }
  }

  /** Nor must a guess of lines reject {@code {}{}}. But {@code 404 500 503} is a line of text. */
  private boolean acceptGlued(BadRecord line) {
    if (layout.framing() != null || matches != null || !line.isWhole() || inBinaryData) {
      return false;
    }
    try {
      if (!valuesOf(line).allMatch(RecordReader::isContainer)) {
        return false;
      }
    } catch (JsonException notValues) {
      return false;
    }
    valuesOf(line).forEach(value -> accept(value, line.location()));
    return true;
  }

  private Stream<JsonRecord> valuesOf(BadRecord line) {
    JsonSelector values = selectorOfDecoded(VALUES);
    values.feed(line.bytes());
    values.endOfInput();
    return Stream.generate(values::poll).takeWhile(Objects::nonNull);
  }

  /**
   * Decides at a bad line or the end. Before a valid line it is a record, as no value has two in a
   * row.
   */
  private void settleDoubtful(boolean valueGoesOn) {
    JsonRecord line = doubtful;
    if (line != null && (valueGoesOn || open.encloses(line.location().column() - 1))) {
      doubtful = null;
      receiver.bad(RejectedRecord.of(line, FRAGMENT));
    }
    acceptDoubtful();
  }

  private void acceptDoubtful() {
    JsonRecord line = doubtful;
    if (line != null) {
      doubtful = null;
      accept(line, line.location());
    }
  }

  private void accept(JsonRecord line, JsonLocation place) {
    open.clear();
    inBinaryData = false;
    if (matches == null) {
      receiver.good(line, place);
      return;
    }
    matches.feed(line.bytes());
    matches.feed(ByteBuffer.wrap(new byte[] {'\n'}));
    try {
      for (JsonRecord match = matches.poll(); match != null; match = matches.poll()) {
        selection.match(match, matches.isNested(), place);
      }
    } catch (JsonException pastALimit) { // Its own location leaves out the bad lines before it.
      throw Refusal.unreadable(
          "reading stopped at line " + place.line() + ": " + pastALimit.reason(remedy -> ""));
    }
    selection.endValue(place, line);
  }
}
