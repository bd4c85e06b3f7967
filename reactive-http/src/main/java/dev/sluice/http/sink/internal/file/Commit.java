package dev.sluice.http.sink.internal.file;

import java.nio.ByteBuffer;
import java.util.List;
import reactor.core.publisher.MonoSink;

/**
 * One batch for a writer: the bytes of its records and of its quarantine entries, each in whole
 * lines, and whom to tell when they are synced.
 */
public record Commit(List<ByteBuffer> records, List<ByteBuffer> rejected, MonoSink<Void> done) {

  static long length(List<ByteBuffer> pages) {
    return pages.stream().mapToLong(ByteBuffer::remaining).sum();
  }
}
