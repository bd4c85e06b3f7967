package dev.sluice.http.sink.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/** A stream's records and its quarantine. */
public final class StreamFiles {
  private final SegmentLog records;
  private final SegmentLog rejected;

  public StreamFiles(FolderLock data, String stream, long segmentSize) {
    Path folder = data.folder().resolve(stream);
    this.records = new SegmentLog(folder, segmentSize, data);
    this.rejected = new SegmentLog(folder.resolve("rejected"), segmentSize, data);
  }

  /** Removes any line that a crash left torn. */
  public void recover() throws IOException {
    records.recover();
    rejected.recover();
  }

  /** The records go last, so that a failure in either part leaves none of them stored. */
  public void append(List<Commit> group, ByteBuffer staging) throws IOException {
    rejected.append(group.stream().flatMap(commit -> commit.rejected().stream()).toList(), staging);
    records.append(group.stream().flatMap(commit -> commit.records().stream()).toList(), staging);
  }

  /** Whether this much would bring either of the current files to its size. */
  boolean isFilledBy(long recordBytes, long rejectedBytes) {
    return recordBytes >= records.room() || rejectedBytes >= rejected.room();
  }
}
