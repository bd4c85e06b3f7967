package dev.sluice.http.ingest.internal.protocol;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.ReceiptData;
import dev.sluice.http.ingest.internal.receipt.RecordError;
import dev.sluice.http.ingest.internal.record.RecordCutter;
import dev.sluice.http.ingest.internal.record.RecordLayout;
import dev.sluice.http.ingest.internal.record.RecordReceiver;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Elasticsearch's bulk form, for one request. Its reply has an item for each action, in order. */
public final class BulkProtocol implements Protocol {
  /** Elasticsearch's own clients take no reply without this. */
  private static final Map<String, String> HEADERS = Map.of("X-Elastic-Product", "Elasticsearch");

  private static final int ITEMS_PER_WRITE = 200;

  private final String stream;
  private final long started = System.nanoTime();
  private final BulkActions actions = new BulkActions();
  private final BitSet failedLines = new BitSet(0);

  public BulkProtocol(String stream) {
    this.stream = stream;
  }

  @Override
  public RecordCutter cutter(RecordLayout layout, RecordReceiver receiver) {
    return new RecordCutter(layout, receiver, new BulkReader(layout.json(), actions, receiver));
  }

  @Override
  public void rejected(RecordError fault) {
    failedLines.set((int) Math.min(fault.line(), BulkActions.MAX_LINES + 1));
  }

  @Override
  public Reply reply(Outcome outcome) {
    if (outcome.stopped()) {
      int status = outcome.status() == 422 ? 400 : outcome.status();
      String error = error(typeOf(status), outcome.receipt().messageWithCount());
      return new Reply(status, HEADERS, Mono.just("{" + error + ",\"status\":" + status + "}\n"));
    }
    long took = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
    String start = "{\"took\":" + took + ",\"errors\":" + !failedLines.isEmpty() + ",\"items\":[";
    return new Reply(
        200, HEADERS, items(outcome.receipt()).startWith(start).concatWithValues("]}\n"));
  }

  private Flux<String> items(ReceiptData receipt) {
    Map<Long, String> reasons = new HashMap<>();
    receipt
        .errors()
        .forEach(
            fault -> reasons.put(fault.line(), "line " + fault.line() + ": " + fault.message()));
    String index = Reply.quote(stream);
    return Flux.fromStream(actions::all)
        .map(action -> item(action, index, reasons))
        .buffer(ITEMS_PER_WRITE)
        .index((count, items) -> (count == 0 ? "" : ",") + String.join(",", items));
  }

  private String item(BulkActions.Action action, String index, Map<Long, String> reasons) {
    String result = "\"result\":\"created\",\"status\":201";
    if (failedLines.get(action.line())) {
      String reason =
          reasons.getOrDefault(
              (long) action.line(),
              "line " + action.line() + " is in the quarantine, with its error");
      result =
          "\"status\":400,"
              + error(
                  action.type().isStored() ? "document_parsing_exception" : typeOf(400), reason);
    }
    return "{\"" + action.type().word() + "\":{\"_index\":" + index + "," + result + "}}";
  }

  private static String error(String type, String reason) {
    return "\"error\":{\"type\":\"" + type + "\",\"reason\":" + Reply.quote(reason) + "}";
  }

  private static String typeOf(int status) {
    return switch (status) {
      case 401, 403 -> "security_exception";
      case 408, 503 -> "es_rejected_execution_exception";
      default -> "illegal_argument_exception";
    };
  }
}
