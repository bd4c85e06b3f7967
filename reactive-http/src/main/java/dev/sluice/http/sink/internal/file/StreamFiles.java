package dev.sluice.http.sink.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A stream's records, its quarantine and its keys, which it keeps in agreement. */
public final class StreamFiles {
  static final String QUARANTINE = "rejected";

  private final FolderLock lock;
  private final SegmentLog records;
  private final SegmentLog rejected;
  private final KeyJournal journal;

  /** The term of the lock in which the files were last read. */
  private long term;

  /**
   * A group with keys that was not stored whole. Nothing may be written until it has been taken
   * back.
   */
  private @Nullable Intent failed;

  public StreamFiles(FolderLock lock, String stream, SegmentLimits limits, KeyTable keys) {
    Path folder = lock.folder().resolve(stream);
    this.lock = lock;
    this.records = new SegmentLog(folder, limits, lock);
    this.rejected = new SegmentLog(folder.resolve(QUARANTINE), limits, lock);
    this.journal = new KeyJournal(stream, lock, keys);
  }

  /** Removes what a crash or a failure has left half written: a torn line, or a group with keys. */
  public synchronized void recover() throws IOException {
    long now = lock.renew();
    if (now != term) {
      records.recover();
      rejected.recover();
      failed = journal.recover(now);
      if (failed != null && records.holds(failed.records()) && rejected.holds(failed.rejected())) {
        journal.confirm(failed);
        failed = null;
      }
      term = now;
    }
    if (failed != null) {
      records.undo(failed.records());
      rejected.undo(failed.rejected());
      journal.withdraw();
      failed = null;
    }
  }

  /** The records go last, so that a failure in either part leaves none of them stored. */
  public synchronized void append(List<Commit> group, ByteBuffer staging) throws IOException {
    recover();
    List<ByteBuffer> entries =
        group.stream().flatMap(commit -> commit.rejected().stream()).toList();
    List<ByteBuffer> lines = group.stream().flatMap(commit -> commit.records().stream()).toList();
    var intent =
        new Intent(
            records.prepare(Commit.length(lines)),
            rejected.prepare(Commit.length(entries)),
            group.stream().map(Commit::key).filter(Objects::nonNull).toList());
    if (intent.keys().isEmpty()) {
      rejected.append(entries, staging);
      records.append(lines, staging);
      return;
    }
    journal.prepare(staging);
    failed = intent;
    try {
      journal.begin(intent, staging);
      rejected.append(entries, staging);
      records.append(lines, staging);
    } catch (IOException e) {
      recoverAfter(e);
      throw e;
    }
    failed = null;
    journal.confirm(intent);
  }

  private void recoverAfter(IOException failure) {
    try {
      recover();
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  /** Finishes segments, and forgets keys, that have grown too old. */
  synchronized void age() throws IOException {
    if (failed != null || records.isTooOld() || rejected.isTooOld() || journal.hasExpired()) {
      recover();
      records.finishIfTooOld();
      rejected.finishIfTooOld();
      journal.deleteIfExpired();
    }
  }

  /** Whether this much would bring either of the current files to its size. */
  synchronized boolean isFilledBy(long recordBytes, long rejectedBytes) {
    return recordBytes >= records.room() || rejectedBytes >= rejected.room();
  }
}
