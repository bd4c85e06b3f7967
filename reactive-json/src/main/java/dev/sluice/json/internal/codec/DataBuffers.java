package dev.sluice.json.internal.codec;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import reactor.core.Fuseable;
import reactor.core.Scannable;
import reactor.core.publisher.Flux;

/** Sees to it that each of Spring's buffers is released, whether it is read or not. */
public final class DataBuffers {
  private DataBuffers() {}

  /** Shows a buffer's bytes to the reader, and releases it. */
  public static void drain(DataBuffer buffer, Consumer<ByteBuffer> reader) {
    try (DataBuffer.ByteBufferIterator parts = buffer.readableByteBuffers()) {
      parts.forEachRemaining(reader);
    } finally {
      DataBufferUtils.release(buffer);
    }
  }

  /** The hook for what an operator discards. */
  public static void release(Object discarded) {
    if (discarded instanceof DataBuffer buffer) {
      DataBufferUtils.release(buffer);
    }
  }

  /**
   * Alone among Reactor's sources of ready buffers, {@code Flux.just(a, b)} does not discard those
   * that it still has when it is cancelled. An operator that has fused with it does. Any other
   * source is left to be read on demand.
   */
  public static Publisher<? extends DataBuffer> discardingOnCancel(
      Publisher<? extends DataBuffer> source) {
    if (!(source instanceof Fuseable && source instanceof Scannable last)) {
      return source;
    }
    Scannable first = last;
    for (Scannable stage = last; stage != null; stage = stage.scan(Scannable.Attr.PARENT)) {
      first = stage;
    }
    boolean holdsSeveral =
        first.scanOrDefault(Scannable.Attr.BUFFERED, 0) > 1
            && first.stepName().equals("source(FluxArray)");
    return holdsSeveral
        ? Flux.from(source).<DataBuffer>concatMapIterable(List::of, /* prefetch= */ 1)
        : source;
  }
}
