package dev.sluice.http.ingest.internal.protocol;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.ReceiptData;
import dev.sluice.http.ingest.internal.record.RecordCutter;
import dev.sluice.http.ingest.internal.record.RecordLayout;
import dev.sluice.http.ingest.internal.record.RecordReceiver;

/** OpenTelemetry's logs, as OTLP/HTTP with JSON. */
public record OtlpProtocol() implements Protocol {
  @Override
  public RecordCutter cutter(RecordLayout layout, RecordReceiver receiver) {
    return new RecordCutter(layout, receiver, new OtlpReader(layout.json(), receiver));
  }

  @Override
  public Reply reply(Outcome outcome) {
    ReceiptData receipt = outcome.receipt();
    if (outcome.stopped()) {
      return failure(outcome.status(), receipt.messageWithCount());
    } else if (receipt.rejected() == 0) {
      return Reply.of(200, "{}");
    }
    // Protobuf's JSON has integers of 64 bits in strings.
    return Reply.of(
        200,
        "{\"partialSuccess\":{\"rejectedLogRecords\":\""
            + receipt.rejected()
            + "\",\"errorMessage\":"
            + Reply.quote(receipt.errors().get(0).message())
            + "}}");
  }

  /** An exporter tries again only after 429 and 502 to 504, and takes 400 for data that is bad. */
  private static Reply failure(int status, String message) {
    int known = status == 422 ? 400 : status == 408 ? 503 : status;
    return Reply.of(
        known, "{\"code\":" + grpcCode(known) + ",\"message\":" + Reply.quote(message) + "}");
  }

  private static int grpcCode(int status) {
    return switch (status) {
      case 401 -> 16; // UNAUTHENTICATED
      case 403 -> 7; // PERMISSION_DENIED
      case 503 -> 14; // UNAVAILABLE
      default -> 3; // INVALID_ARGUMENT
    };
  }
}
