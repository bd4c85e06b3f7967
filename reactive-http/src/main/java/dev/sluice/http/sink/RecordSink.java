package dev.sluice.http.sink;

import java.util.OptionalLong;
import java.util.Set;
import reactor.core.publisher.Mono;

/**
 * Makes batches of records durable.
 *
 * <pre>{@code
 * RecordSink sink = batch -> table.insert(batch.stream(), batch.records().lines()).then();
 * }</pre>
 *
 * <p>An upload stores one batch at a time, so its order is kept without the sink's help. Batches of
 * different uploads arrive concurrently. A sink pushes back simply by completing late.
 *
 * <p>Every sink must take a line of 4 KiB, which an entry in the quarantine may need. A {@link
 * LinesTooLongException} that names one no longer than that is a failure, and gives 503.
 */
@FunctionalInterface
public interface RecordSink extends AutoCloseable {
  /**
   * Stores a batch. This is called and subscribed to on an event loop, so it must not block.
   *
   * @return completes once all of the batch would survive a crash, and must end one way or the
   *     other; after an error, any part of the batch may have been stored
   * @see LinesTooLongException
   */
  Mono<Void> store(Batch batch);

  /**
   * Returns the {@linkplain Batch#progress() progress} of the last batch that was stored under a
   * key, so that the endpoint can pass over that much when the body is sent again. To give it, a
   * sink must store a batch and its progress together or not at all. By default it is empty, and a
   * retry stores all again. This must not block.
   */
  default Mono<KeyProgress> progress(String stream, String key) {
    return Mono.empty();
  }

  /**
   * Returns how many bytes of room were left a moment ago, if that is known. This must not block.
   */
  default OptionalLong freeBytes() {
    return OptionalLong.empty();
  }

  /**
   * Returns whether it has no room for batches, which makes the endpoint not ready. This must not
   * block.
   */
  default boolean isFull() {
    return false;
  }

  /** Returns the length of the longest line that this sink can store. By default, any length. */
  default int maxLineLength() {
    return Integer.MAX_VALUE;
  }

  /** Returns the streams that it held when it was opened, which count against a limit on them. */
  default Set<String> existingStreams() {
    return Set.of();
  }

  /** Finishes the batches that it has been given and frees what it holds. This may block. */
  @Override
  default void close() {}
}
