package dev.sluice.http.ingest.internal.upload;

import dev.sluice.http.ingest.internal.key.KeyedBody;
import dev.sluice.http.ingest.internal.protocol.OtlpProtocol;
import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.ReceiptData;
import dev.sluice.http.ingest.internal.receipt.RecordError;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.receipt.Remedies;
import dev.sluice.http.ingest.internal.record.RecordReceiver;
import dev.sluice.http.ingest.internal.record.RejectedRecord;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.LinesTooLongException;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.remedy.Remedy;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers one upload's records into batches, and keeps the tally for its receipt. */
final class Batcher implements RecordReceiver {
  /** Large enough that the cost of a sync is small beside that of reading the batch. */
  private static final int FULL = 1 << 20;

  /**
   * A bad line of two bytes makes a hundred times that in the quarantine. So an upload may put
   * there this much, plus {@link #QUARANTINE_RATIO} times what it has sent.
   */
  private static final int QUARANTINE_ALLOWANCE = 16 << 20;

  private static final int QUARANTINE_RATIO = 4;

  /** One step of reading can give a great many tiny records, and each gets an envelope. */
  private static final int MOST_ENVELOPE_BYTES = 8 << 20;

  private final UploadRequest request;
  private final @Nullable KeyedBody keyed;
  private final @Nullable Envelope envelope;
  private final Quarantine quarantine;

  /**
   * Envelopes and OTLP's resources are repeated for each record, so the body's limit alone would
   * not do.
   */
  private final long mostProduced;

  private final Function<Remedy, String> advice;
  private final List<RecordError> errors = new ArrayList<>(0);

  /** Batches that were ended early, and go to the sink before the open one. */
  private final Deque<PendingBatch> ended = new ArrayDeque<>(0);

  private PendingBatch open = new PendingBatch();
  private PendingBatch taken = open;

  /** The longest line that the sink is known to take. */
  private long safeLength = Quarantine.ENVELOPE;

  private boolean takenWasEnded;
  private long produced;
  private long quarantined;
  private long accepted;
  private long rejected;
  private long unmatched;

  Batcher(
      UploadRequest request,
      Quarantine quarantine,
      @Nullable KeyedBody keyed,
      @Nullable Envelope envelope) {
    this.keyed = keyed;
    this.envelope = envelope;
    this.request = request;
    this.quarantine = quarantine;
    boolean repeats = envelope != null || request.protocol() instanceof OtlpProtocol;
    this.mostProduced =
        repeats ? Math.max(request.maxLength(), 2L * MOST_ENVELOPE_BYTES) : Long.MAX_VALUE;
    boolean sinkSetsLimit = request.layout().json().maxRecordLength() == quarantine.maxLineLength();
    this.advice = sinkSetsLimit ? Remedies.blamingSink(request.advice()) : request.advice();
  }

  /** To abort at a record that the sink refuses, nothing may follow it in its batch. */
  @Override
  public void good(JsonRecord record, JsonLocation place) {
    if (open.envelopeBytes() > MOST_ENVELOPE_BYTES) {
      throw Refusal.unreadable(
          "reading stopped at line "
              + place.line()
              + ": the records are too small and too many for their envelopes");
    }
    if (keyed != null && !keyed.addRecord(record.bytes())) {
      return;
    }
    long length =
        envelope == null
            ? open.add(record, place)
            : open.addWrapped(envelope.wrap(record), record, place);
    produced += length;
    if (produced > mostProduced) {
      throw Refusal.tooLarge(mostProduced);
    }
    if (length > safeLength && request.onError() == UploadRequest.OnError.ABORT) {
      ended.add(endOpenBatch());
    }
  }

  @Override
  public void bad(RejectedRecord record) {
    RecordError fault = record.error(advice);
    reject(fault, record.text(), record.whole());
    if (request.onError() == UploadRequest.OnError.ABORT) {
      throw stoppedAt(fault);
    }
    if (quarantined > QUARANTINE_ALLOWANCE + QUARANTINE_RATIO * fault.offset()) {
      throw Refusal.unreadable(
          "reading stopped at line " + fault.line() + ": too much of the input is not JSON");
    }
  }

  @Override
  public void unmatched(RejectedRecord value) {
    if (request.onUnmatched() == UploadRequest.OnUnmatched.REJECT) {
      bad(value);
    } else {
      unmatched++;
    }
  }

  /** Counts an error that reading cannot get past, and returns the refusal that says so. */
  Refusal fatal(JsonException error) {
    RecordError fault = RecordError.of(error, advice);
    try {
      reject(fault, null, /* whole= */ false);
    } catch (Refusal anotherBody) {
      return anotherBody;
    }
    return stoppedAt(fault);
  }

  /**
   * Declares that the body has been read to its end. Throws a {@link Refusal} if more was stored
   * under its key.
   */
  void endOfBody() {
    if (keyed != null) {
      keyed.checkConfirmed();
    }
  }

  private RecordError faultOf(int record, LinesTooLongException leftOut) {
    return RecordError.at(taken.placeOfLongRecord(record), String.valueOf(leftOut.getMessage()));
  }

  private void reject(RecordError fault, @Nullable ByteBuffer text, boolean whole) {
    request.protocol().rejected(fault);
    if (keyed == null || keyed.addRejected(fault, text)) {
      byte[] entry = text == null ? quarantine.entry(fault) : quarantine.entry(fault, text, whole);
      open.reject(fault, entry);
      quarantined += entry.length;
    }
  }

  private static Refusal stoppedAt(RecordError fault) {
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
    for (PendingBatch batch : ended) {
      bytes += batch.heldBytes();
    }
    return bytes;
  }

  /** Returns the next batch. The one before it must have been stored, or have failed. */
  Batch take() {
    takenWasEnded = !ended.isEmpty();
    taken = takenWasEnded ? ended.remove() : endOpenBatch();
    return taken.build(request.stream());
  }

  private PendingBatch endOpenBatch() {
    PendingBatch batch = open;
    open = new PendingBatch();
    if (keyed != null) {
      batch.endAt(keyed.progress());
    }
    return batch;
  }

  /** Returns the error of the last bad record in the batch that was taken, if it has one. */
  @Nullable RecordError latestError() {
    return taken.latestFault();
  }

  /** Forgets what has not been taken. */
  void discard() {
    ended.clear();
    open = new PendingBatch();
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
    List<RecordError> entries =
        leftOut.rejected().stream().mapToObj(taken::withdrawLongEntry).toList();
    tally(batch.records().count() - records.length, batch.rejected().count() - entries.size());
    boolean aborts = records.length > 0 && request.onError() == UploadRequest.OnError.ABORT;
    if (aborts) {
      discard();
    }
    entries.forEach(fault -> open.rejectEarlier(fault, quarantine.entry(fault)));
    List<ByteBuffer> lines = batch.records().lines();
    for (int index : records) {
      RecordError fault = faultOf(index, leftOut);
      byte[] entry = quarantine.entry(fault, lines.get(index), /* whole= */ true);
      request.protocol().rejected(fault);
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
      errors.sort(Comparator.comparingLong(RecordError::offset)); // The sink's come late.
      errors.subList(Math.min(errors.size(), ReceiptData.MAX_ERRORS), errors.size()).clear();
    }
  }

  Outcome outcome(@Nullable Refusal stop) {
    var now = new ReceiptData(accepted, rejected, unmatched, errors, null);
    ReceiptData all = keyed == null ? now : keyed.earlier().plus(now);
    Refusal refusal =
        stop == null && all.accepted() == 0 && all.rejected() > 0
            ? allBad(all.errors().get(0))
            : stop;
    return refusal == null
        ? new Outcome(200, all, /* stopped= */ false)
        : new Outcome(refusal.status(), all.withMessage(refusal.reason(advice)), stop != null);
  }

  private static Refusal allBad(RecordError first) {
    return Refusal.unreadable(
        "every record was bad; line " + first.line() + ": " + first.message());
  }
}
