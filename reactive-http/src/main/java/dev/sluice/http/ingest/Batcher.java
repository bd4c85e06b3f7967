package dev.sluice.http.ingest;

import dev.sluice.http.ingest.Receipt.Fault;
import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.Ndjson;
import dev.sluice.json.BadRecord;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers one upload's records into batches, and keeps the tally for its receipt. */
final class Batcher implements RecordCutter.Receiver {
  /** Large enough that the cost of a sync is small beside that of reading the batch. */
  private static final int FULL = 1 << 20;

  /**
   * A bad line of two bytes makes a hundred times that in the quarantine. So an upload may put
   * there this much, plus {@link #QUARANTINE_RATIO} times what it has sent.
   */
  private static final int QUARANTINE_ALLOWANCE = 16 << 20;

  private static final int QUARANTINE_RATIO = 4;

  private final Order order;
  private final Quarantine quarantine;
  private Ndjson.Builder records = Ndjson.builder();
  private Ndjson.Builder rejects = Ndjson.builder();
  private final List<Fault> errors = new ArrayList<>(0);
  private @Nullable Fault latestError;
  private long quarantined;
  private long accepted;
  private long rejected;

  Batcher(Order order, Quarantine quarantine) {
    this.order = order;
    this.quarantine = quarantine;
  }

  @Override
  public void good(JsonRecord record, JsonLocation place) {
    records.add(record);
  }

  @Override
  public void bad(BadRecord record) {
    Fault fault = Fault.of(record.error());
    reject(fault, record);
    if (order.onError() == Order.OnError.ABORT) {
      throw stoppedAt(fault);
    }
    if (quarantined > QUARANTINE_ALLOWANCE + QUARANTINE_RATIO * fault.offset()) {
      throw Refusal.unreadable(
          "reading stopped at line " + fault.line() + ": too much of the input is not JSON");
    }
  }

  /** Counts an error that reading cannot get past, and returns the refusal that says so. */
  Refusal fatal(JsonException error) {
    Fault fault = Fault.of(error);
    reject(fault, null);
    return stoppedAt(fault);
  }

  private void reject(Fault fault, @Nullable BadRecord record) {
    byte[] entry = quarantine.entry(fault, record);
    rejects.add(entry);
    quarantined += entry.length;
    latestError = fault;
    if (errors.size() < Receipt.MAX_ERRORS) {
      errors.add(fault);
    }
  }

  private static Refusal stoppedAt(Fault fault) {
    return Refusal.unreadable("reading stopped at line " + fault.line() + ": " + fault.message());
  }

  boolean isEmpty() {
    return records.count() == 0 && rejects.count() == 0;
  }

  boolean isFull() {
    return records.length() + rejects.length() >= FULL;
  }

  long heldBytes() {
    return records.heldBytes() + rejects.heldBytes();
  }

  /** Returns the error of the last record rejected since this was last called, if any. */
  @Nullable Fault takeLatestError() {
    Fault fault = latestError;
    latestError = null;
    return fault;
  }

  Batch take() {
    return Batch.of(order.stream(), records.build(), rejects.build());
  }

  /** Forgets what has not been taken. */
  void discard() {
    records = Ndjson.builder();
    rejects = Ndjson.builder();
  }

  /** Only what the sink has made durable counts towards the receipt. */
  void stored(Batch batch) {
    accepted += batch.records().count();
    rejected += batch.rejected().count();
  }

  Outcome outcome(@Nullable Refusal refusal) {
    if (refusal == null && accepted == 0 && rejected > 0) {
      refusal = Refusal.unreadable("every record was bad");
    }
    List<Fault> listed = errors.subList(0, (int) Math.min(errors.size(), rejected));
    return refusal == null
        ? new Outcome(200, new Receipt(accepted, rejected, listed, null))
        : new Outcome(refusal.status(), new Receipt(accepted, rejected, listed, refusal.reason()));
  }
}
