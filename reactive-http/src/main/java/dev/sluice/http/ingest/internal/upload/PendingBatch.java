package dev.sluice.http.ingest.internal.upload;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.ingest.internal.receipt.ReceiptData;
import dev.sluice.http.ingest.internal.receipt.RecordError;
import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.KeyProgress;
import dev.sluice.http.sink.Ndjson;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One batch as it is gathered, and what the receipt needs to know of it once it is stored. */
final class PendingBatch {
  private final Ndjson.Builder records = Ndjson.builder();
  private final Ndjson.Builder rejects = Ndjson.builder();
  private final List<RecordError> faults = new ArrayList<>(0);
  private @Nullable RecordError latestFault;
  private @Nullable KeyProgress progress;
  private long envelopeBytes;

  // What it takes to reject long lines later, by index, should the sink refuse them.
  private final Map<Integer, JsonLocation> longRecords = new HashMap<>();
  private final Map<Integer, RecordError> longEntries = new HashMap<>();

  /** Returns the length of the record's line, in which white space may still count. */
  long add(JsonRecord record, JsonLocation place) {
    long before = records.length();
    return added(records.add(record).length() - before - 1, place);
  }

  /** The same for a record in its envelope. */
  long addWrapped(byte[] line, JsonRecord record, JsonLocation place) {
    records.add(line);
    envelopeBytes += line.length - record.length();
    return added(line.length, place);
  }

  long envelopeBytes() {
    return envelopeBytes;
  }

  /** Notes how far the body's key gets with this batch, to which nothing more will be added. */
  void endAt(KeyProgress end) {
    progress = end;
  }

  private long added(long length, JsonLocation place) {
    if (length > Quarantine.ENVELOPE) {
      longRecords.put(records.count() - 1, place);
    }
    return length;
  }

  /** Keeps enough faults to fill a receipt, even if the sink leaves out every long entry. */
  void reject(RecordError fault, byte[] entry) {
    addEntry(fault, entry);
    latestFault = fault;
    if (faults.size() < ReceiptData.MAX_ERRORS + longEntries.size()) {
      faults.add(fault);
    }
  }

  /** Rejects a line of an earlier batch, whose fault comes before any that were found here. */
  void rejectEarlier(RecordError fault, byte[] entry) {
    addEntry(fault, entry);
    latestFault = latestFault == null ? fault : latestFault;
    faults.add(fault);
  }

  private void addEntry(RecordError fault, byte[] entry) {
    if (entry.length > Quarantine.ENVELOPE) {
      longEntries.put(rejects.count(), fault);
    }
    rejects.add(entry);
  }

  long length() {
    return records.length() + rejects.length();
  }

  long heldBytes() {
    return records.heldBytes() + rejects.heldBytes();
  }

  /** Gives up the lines, and keeps what is known about them. */
  Batch build(String stream) {
    Batch batch = Batch.of(stream, records.build(), rejects.build());
    return progress == null ? batch : batch.withProgress(progress);
  }

  List<RecordError> faults() {
    return faults;
  }

  @Nullable RecordError latestFault() {
    return latestFault;
  }

  JsonLocation placeOfLongRecord(int index) {
    return requireNonNull(longRecords.get(index));
  }

  /** Returns the fault of an entry that was not stored, which no longer counts as this batch's. */
  RecordError withdrawLongEntry(int index) {
    RecordError fault = requireNonNull(longEntries.get(index));
    faults.remove(fault);
    return fault;
  }
}
