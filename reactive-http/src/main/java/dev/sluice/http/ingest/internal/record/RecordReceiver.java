package dev.sluice.http.ingest.internal.record;

import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;

/** Takes an input's records in order. It may throw a {@link Refusal} to stop the reading. */
public interface RecordReceiver {
  /** The place is the record's start, or that of a line that it shares with others. */
  void good(JsonRecord record, JsonLocation place);

  void bad(RejectedRecord record);

  /** A top-level value in which the path to select matched nothing. */
  default void unmatched(RejectedRecord value) {
    bad(value);
  }
}
