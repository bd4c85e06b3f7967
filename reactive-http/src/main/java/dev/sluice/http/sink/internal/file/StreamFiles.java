package dev.sluice.http.sink.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/** A stream's records and its quarantine. */
public record StreamFiles(SegmentLog records, SegmentLog rejected) {

  public static StreamFiles in(Path folder, long segmentSize) {
    return new StreamFiles(
        new SegmentLog(folder, segmentSize),
        new SegmentLog(folder.resolve("rejected"), segmentSize));
  }

  /** The records go last, so that a failure in either part leaves none of them stored. */
  public void append(List<Commit> group, ByteBuffer staging) throws IOException {
    rejected.append(group.stream().flatMap(commit -> commit.rejected().stream()).toList(), staging);
    records.append(group.stream().flatMap(commit -> commit.records().stream()).toList(), staging);
  }

  /** Whether this much would bring either of the current files to its size. */
  public boolean isFilledBy(long recordBytes, long rejectedBytes) {
    return recordBytes >= records.room() || rejectedBytes >= rejected.room();
  }
}
