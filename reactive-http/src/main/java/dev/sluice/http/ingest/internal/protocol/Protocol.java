package dev.sluice.http.ingest.internal.protocol;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.RecordError;
import dev.sluice.http.ingest.internal.record.RecordCutter;
import dev.sluice.http.ingest.internal.record.RecordLayout;
import dev.sluice.http.ingest.internal.record.RecordReceiver;

/** How one request's body is read and answered. */
public interface Protocol {
  RecordCutter cutter(RecordLayout layout, RecordReceiver receiver);

  /** Hears of every bad record, of which a receipt has only the first few. */
  default void rejected(RecordError fault) {}

  Reply reply(Outcome outcome);
}
