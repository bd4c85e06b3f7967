package dev.sluice.http.ingest.internal.record;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.remedy.Remedy;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads values that may span lines or share them: those at the top level, or an array's elements.
 */
final class ValueReader implements RecordReader {
  private static final RejectedRecord.Reason AMONG_TEXT =
      RejectedRecord.because(
          "this value is only a part of its line", Remedy.FRAME_SEVERAL_VALUES_A_LINE);

  /** Whether a number, string or literal is a record wherever it stands. */
  enum Scalars {
    ANYWHERE,
    /** Where the framing is only a guess, {@code 404 500 503} is more likely a line of text. */
    ALONE_ON_A_LINE
  }

  private final JsonSelector values;
  private final Scalars scalars;
  private final RecordReceiver receiver;
  private long lastLine;

  /** A scalar that is a record unless more follows on its line. */
  private @Nullable JsonRecord doubtful;

  ValueReader(JsonOptions options, JsonPath path, Scalars scalars, RecordReceiver receiver) {
    this.values =
        JsonSelector.create(
            options.skipBadRecords(bad -> receiver.bad(RejectedRecord.of(bad))), List.of(path));
    this.scalars = scalars;
    this.receiver = receiver;
  }

  @Override
  public void feed(ByteBuffer bytes) {
    values.feed(bytes);
    drain();
  }

  @Override
  public void endOfInput() {
    values.endOfInput();
    drain();
    settleDoubtful(Long.MAX_VALUE);
  }

  @Override
  public long heldBytes() {
    return values.heldBytes() + (doubtful == null ? 0 : doubtful.length());
  }

  private void drain() {
    try {
      for (JsonRecord value = values.poll(); value != null; value = values.poll()) {
        read(value, value.location());
      }
    } catch (JsonException e) {
      settleDoubtful(e.location().line());
      throw e;
    }
  }

  private void read(JsonRecord value, JsonLocation place) {
    settleDoubtful(place.line());
    if (scalars == Scalars.ANYWHERE || RecordReader.isContainer(value)) {
      receiver.good(value, place);
    } else if (place.line() == lastLine) {
      receiver.bad(RejectedRecord.of(value, AMONG_TEXT));
    } else {
      doubtful = value;
    }
    lastLine = place.line();
  }

  private void settleDoubtful(long nextLine) {
    JsonRecord scalar = doubtful;
    doubtful = null;
    if (scalar != null && nextLine > lastLine) {
      receiver.good(scalar, scalar.location());
    } else if (scalar != null) {
      receiver.bad(RejectedRecord.of(scalar, AMONG_TEXT));
    }
  }
}
