package dev.sluice.http.ingest.internal.record;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.nio.ByteBuffer;
import java.util.List;

/** Reads what a sender's path matches in values that may span lines, and be of any size. */
final class SelectingReader implements RecordReader {
  private final JsonSelector matches;
  private final ValueBounds values;
  private final Selection selection;

  SelectingReader(JsonOptions options, JsonPath path, RecordReceiver receiver) {
    this.matches =
        JsonSelector.create(
            options.skipBadRecords(bad -> receiver.bad(RejectedRecord.of(bad))), List.of(path));
    this.values = new ValueBounds(options);
    this.selection = new Selection(receiver);
  }

  @Override
  public void feed(ByteBuffer bytes) {
    values.feed(bytes.duplicate());
    matches.feed(bytes);
    drain();
  }

  @Override
  public void endOfInput() {
    values.endOfInput();
    matches.endOfInput();
    drain();
  }

  @Override
  public long heldBytes() {
    return matches.heldBytes() + values.heldBytes();
  }

  private void drain() {
    try {
      for (JsonRecord match = matches.poll(); match != null; match = matches.poll()) {
        JsonLocation place = match.location();
        if (!matches.isNested()) {
          endValuesBefore(place.offset());
        }
        selection.match(match, matches.isNested(), place);
      }
    } catch (JsonException e) {
      endValuesBefore(e.location().offset());
      throw e;
    }
    endValuesBefore(Long.MAX_VALUE);
  }

  private void endValuesBefore(long offset) {
    values.takeEndedBy(offset, start -> selection.endValue(start, null));
  }
}
