package dev.sluice.http.ingest.internal.protocol;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.ReceiptFormat;
import dev.sluice.http.ingest.internal.record.RecordCutter;
import dev.sluice.http.ingest.internal.record.RecordLayout;
import dev.sluice.http.ingest.internal.record.RecordReceiver;

/** The endpoint's own: the body is the records, and the reply is a receipt. */
public record PlainProtocol() implements Protocol {
  @Override
  public RecordCutter cutter(RecordLayout layout, RecordReceiver receiver) {
    return new RecordCutter(layout, receiver);
  }

  @Override
  public Reply reply(Outcome outcome) {
    return Reply.of(outcome.status(), ReceiptFormat.write(outcome.receipt()));
  }
}
