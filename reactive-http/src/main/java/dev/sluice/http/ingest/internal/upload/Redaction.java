package dev.sluice.http.ingest.internal.upload;

import dev.sluice.http.ingest.internal.record.RecordReceiver;
import dev.sluice.http.ingest.internal.record.RejectedRecord;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.flux.JsonRewrite;
import java.util.Optional;

/**
 * Rewrites each record before it is stored. No path can be trusted to find a secret in a bad
 * record, so that goes on without any of its text.
 */
record Redaction(JsonRewrite rewrite, RecordReceiver receiver) implements RecordReceiver {
  @Override
  public void good(JsonRecord record, JsonLocation place) {
    Optional<JsonRecord> rewritten;
    try {
      rewritten = rewrite.apply(record);
    } catch (JsonException pastALimit) {
      receiver.bad(RejectedRecord.at(place, pastALimit::reason));
      return;
    }
    rewritten.ifPresentOrElse(
        safe -> receiver.good(safe, place),
        () ->
            receiver.bad(
                RejectedRecord.at(
                    place, advice -> "the server's rules leave nothing of this record")));
  }

  @Override
  public void bad(RejectedRecord record) {
    receiver.bad(withoutText(record));
  }

  @Override
  public void unmatched(RejectedRecord value) {
    receiver.unmatched(withoutText(value));
  }

  private static RejectedRecord withoutText(RejectedRecord record) {
    return new RejectedRecord(
        record.start(), record.errorPlace(), record.reason(), null, /* whole= */ false);
  }
}
