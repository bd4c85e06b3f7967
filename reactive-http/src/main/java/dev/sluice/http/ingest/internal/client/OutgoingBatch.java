package dev.sluice.http.ingest.internal.client;

import dev.sluice.http.ingest.internal.receipt.ReceiptData;
import dev.sluice.http.ingest.internal.receipt.RecordError;
import dev.sluice.http.sink.Ndjson;
import dev.sluice.json.JsonLocation;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One request's worth of the client's input.
 *
 * @param key which stays the same however often the batch is sent
 * @param origins where each of the lines came from
 * @param unsendable faults in records that cannot be sent as a line, and so stay here
 * @param stop why the input could not be read past this batch
 */
record OutgoingBatch(
    String key,
    Ndjson lines,
    List<Origin> origins,
    List<RecordError> unsendable,
    @Nullable String stop) {

  /**
   * A line's place in the input, and how many bytes of the batch come before it.
   *
   * @param fault what the client found wrong with it, whose remedy is one that its user can apply
   */
  record Origin(JsonLocation place, long offset, @Nullable RecordError fault) {}

  /** Restates the server's receipt in terms of the input. */
  ReceiptData translate(ReceiptData receipt) {
    List<RecordError> errors =
        Stream.concat(receipt.errors().stream().map(this::translate), unsendable.stream())
            .sorted(Comparator.comparingLong(RecordError::offset))
            .toList();
    return new ReceiptData(
        receipt.accepted(),
        receipt.rejected() + unsendable.size(),
        receipt.unmatched(),
        errors,
        stop);
  }

  private RecordError translate(RecordError fault) {
    Origin origin = origins.get((int) Math.max(1, Math.min(fault.line(), origins.size())) - 1);
    if (origin.fault() != null) {
      return origin.fault();
    }
    JsonLocation start = origin.place();
    return new RecordError(
        start.line(),
        start.column() + fault.column() - 1,
        start.offset() + fault.offset() - origin.offset(),
        fault.message());
  }
}
