package dev.sluice.http.ingest;

import dev.sluice.http.ingest.Receipt.Fault;
import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.LinesTooLongException;
import dev.sluice.json.BadRecord;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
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
  private final List<Fault> errors = new ArrayList<>(0);

  /** Batches that were ended early, and go to the sink before the open one. */
  private final Deque<Draft> ended = new ArrayDeque<>(0);

  private Draft open = new Draft();
  private Draft taken = open;

  /** The longest line that the sink is known to take. */
  private long safeLength = Quarantine.ENVELOPE;

  private boolean takenWasEnded;
  private long quarantined;
  private long accepted;
  private long rejected;

  Batcher(Order order, Quarantine quarantine) {
    this.order = order;
    this.quarantine = quarantine;
  }

  /** To abort at a record that the sink refuses, nothing may follow it in its batch. */
  @Override
  public void good(JsonRecord record, JsonLocation place) {
    if (open.add(record, place) > safeLength && order.onError() == Order.OnError.ABORT) {
      ended.add(open);
      open = new Draft();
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
    return Fault.of(error, sinkSetsLimit ? Remedies::blamingSink : Remedies::forSender);
  }

  private Fault faultOf(int record, LinesTooLongException leftOut) {
    return Fault.at(taken.placeOfLongRecord(record), String.valueOf(leftOut.getMessage()));
  }

  private void reject(Fault fault, byte[] entry) {
    open.reject(fault, entry);
    quarantined += entry.length;
  }

  private static Refusal stoppedAt(Fault fault) {
    return Refusal.unreadable("reading stopped at line " + fault.line() + ": " + fault.message());
  }

  boolean isEmpty() {
    return ended.isEmpty() && open.length() == 0;
  }

  /** Whether the next batch takes no more. */
  boolean isFull() {
    return !ended.isEmpty() || open.length() >= FULL;
  }

  long heldBytes() {
    long bytes = open.heldBytes();
    for (Draft draft : ended) {
      bytes += draft.heldBytes();
    }
    return bytes;
  }

  /** Returns the next batch. The one before it must have been stored, or have failed. */
  Batch take() {
    takenWasEnded = !ended.isEmpty();
    if (takenWasEnded) {
      taken = ended.remove();
    } else {
      taken = open;
      open = new Draft();
    }
    return taken.build(order.stream());
  }

  /** Returns the error of the last bad record in the batch that was taken, if it has one. */
  @Nullable Fault latestError() {
    return taken.latestFault();
  }

  /** Forgets what has not been taken. */
  void discard() {
    ended.clear();
    open = new Draft();
  }

  void stored(Batch batch) {
    tally(batch.records().count(), batch.rejected().count());
    if (takenWasEnded) {
      List<ByteBuffer> lines = batch.records().lines();
      safeLength = Math.max(safeLength, lines.get(lines.size() - 1).remaining());
    }
  }

  /**
   * The records that the sink left out go to the quarantine, and the entries go there again without
   * their text. Returns the refusal to end with, if the sender asked for one at a bad record.
   */
  @Nullable Refusal storedAllBut(Batch batch, LinesTooLongException leftOut) {
    int[] records = leftOut.records().stream().toArray();
    List<Fault> entries = leftOut.rejected().stream().mapToObj(taken::withdrawLongEntry).toList();
    tally(batch.records().count() - records.length, batch.rejected().count() - entries.size());
    boolean aborts = records.length > 0 && order.onError() == Order.OnError.ABORT;
    if (aborts) {
      discard();
    }
    entries.forEach(fault -> open.rejectEarlier(fault, quarantine.entry(fault)));
    List<ByteBuffer> lines = batch.records().lines();
    for (int index : records) {
      Fault fault = faultOf(index, leftOut);
      byte[] entry = quarantine.entry(fault, lines.get(index), /* whole= */ true);
      open.rejectEarlier(fault, entry);
      quarantined += entry.length;
    }
    return aborts ? stoppedAt(faultOf(records[0], leftOut)) : null;
  }

  /** Only what the sink has made durable counts towards the receipt. */
  private void tally(int records, int entries) {
    accepted += records;
    rejected += entries;
    if (errors.addAll(taken.faults())) {
      errors.sort(Comparator.comparingLong(Fault::offset)); // The sink's come late.
      errors.subList(Math.min(errors.size(), Receipt.MAX_ERRORS), errors.size()).clear();
    }
  }

  Outcome outcome(@Nullable Refusal refusal) {
    if (refusal == null && accepted == 0 && rejected > 0) {
      refusal = Refusal.unreadable("every record was bad");
    }
    var receipt = new Receipt(accepted, rejected, errors, null);
    return refusal == null
        ? new Outcome(200, receipt)
        : new Outcome(refusal.status(), receipt.withMessage(refusal.reason()));
  }
}
