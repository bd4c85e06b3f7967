package dev.sluice.http.sink;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/** A stream's records and its quarantine. */
record StreamFiles(Segments records, Segments rejected) {

  static StreamFiles in(Path folder, long segmentSize) {
    return new StreamFiles(
        new Segments(folder, segmentSize), new Segments(folder.resolve("rejected"), segmentSize));
  }

  /** The records go last, so that a failure in either part leaves none of them stored. */
  void append(List<Batch> batches, ByteBuffer staging) throws IOException {
    rejected.append(batches.stream().map(Batch::rejected).toList(), staging);
    records.append(batches.stream().map(Batch::records).toList(), staging);
  }

  /** Whether this much would bring either of the current files to its size. */
  boolean isFilledBy(long recordBytes, long rejectedBytes) {
    return recordBytes >= records.room() || rejectedBytes >= rejected.room();
  }
}
