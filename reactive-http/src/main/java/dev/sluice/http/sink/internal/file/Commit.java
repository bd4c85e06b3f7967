package dev.sluice.http.sink.internal.file;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.MonoSink;

/**
 * One batch for a writer, and whom to tell when it is synced.
 *
 * @param key where the batch's key stands once it is stored, if it has one
 */
public record Commit(
    List<ByteBuffer> records,
    List<ByteBuffer> rejected,
    @Nullable KeyEntry key,
    MonoSink<Void> done) {

  static long length(List<ByteBuffer> pages) {
    return pages.stream().mapToLong(ByteBuffer::remaining).sum();
  }
}
