package dev.sluice.http.ingest;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.ingest.Receipt.Fault;
import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.LinesTooLongException;
import dev.sluice.http.sink.Ndjson;
import dev.sluice.json.BadRecord;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private LongLines gathered = new LongLines();
  private LongLines taken = gathered;
  private long quarantined;
  private long accepted;
  private long rejected;

  /** What it takes to reject a batch's long lines later, by index, should the sink refuse them. */
  private static final class LongLines {
    final Map<Integer, JsonLocation> records = new HashMap<>();
    final Map<Integer, Fault> entries = new HashMap<>();
  }

  Batcher(Order order, Quarantine quarantine) {
    this.order = order;
    this.quarantine = quarantine;
  }

  @Override
  public void good(JsonRecord record, JsonLocation place) {
    long before = records.length();
    records.add(record);
    if (records.length() - before > Quarantine.ENVELOPE) {
      gathered.records.put(records.count() - 1, place);
    }
  }

  @Override
  public void bad(BadRecord record) {
    Fault fault = faultOf(record.error());
    reject(fault, quarantine.entry(fault, record.bytes(), record.isWhole()));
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
    Fault fault = faultOf(error);
    reject(fault, quarantine.entry(fault));
    return stoppedAt(fault);
  }

  private Fault faultOf(JsonException error) {
    boolean sinkSetsLimit = order.layout().json().maxRecordLength() == quarantine.maxLineLength();
    String reason = sinkSetsLimit ? Remedies.blamingSink(error.reason()) : error.reason();
    return Fault.at(error.location(), Remedies.forSender(reason));
  }

  private void reject(Fault fault, byte[] entry) {
    if (entry.length > Quarantine.ENVELOPE) {
      gathered.entries.put(rejects.count(), fault);
    }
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
    taken = gathered;
    gathered = new LongLines();
    return Batch.of(order.stream(), records.build(), rejects.build());
  }

  /** Forgets what has not been taken. */
  void discard() {
    records = Ndjson.builder();
    rejects = Ndjson.builder();
    gathered = new LongLines();
  }

  /** Only what the sink has made durable counts towards the receipt. */
  void stored(Batch batch) {
    accepted += batch.records().count();
    rejected += batch.rejected().count();
  }

  /**
   * The records that the sink left out go to the quarantine, and the entries go there again without
   * their text. Returns the refusal to end with, if the sender asked for one at a bad record.
   */
  @Nullable Refusal storedAllBut(Batch batch, LinesTooLongException leftOut) {
    stored(batch);
    for (int index : leftOut.rejected().stream().toArray()) {
      rejected--;
      rejects.add(quarantine.entry(requireNonNull(taken.entries.get(index))));
    }
    List<ByteBuffer> lines = batch.records().lines();
    Fault first = null;
    for (int index : leftOut.records().stream().toArray()) {
      accepted--;
      JsonLocation place = requireNonNull(taken.records.get(index));
      Fault fault = Fault.at(place, String.valueOf(leftOut.getMessage()));
      reject(fault, quarantine.entry(fault, lines.get(index), /* whole= */ true));
      first = first == null ? fault : first;
    }
    return first == null || order.onError() == Order.OnError.SKIP
        ? null
        : Refusal.unreadable("reading stopped after line " + first.line() + ": " + first.message());
  }

  Outcome outcome(@Nullable Refusal refusal) {
    if (refusal == null && accepted == 0 && rejected > 0) {
      refusal = Refusal.unreadable("every record was bad");
    }
    List<Fault> listed = errors.subList(0, (int) Math.min(errors.size(), rejected));
    listed.sort(Comparator.comparingLong(Fault::offset)); // The sink's come late.
    var receipt = new Receipt(accepted, rejected, listed, null);
    return refusal == null
        ? new Outcome(200, receipt)
        : new Outcome(refusal.status(), receipt.withMessage(Remedies.forSender(refusal.reason())));
  }
}
