package dev.sluice.json.spring;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.internal.codec.DataBuffers;
import java.nio.ByteBuffer;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import reactor.core.publisher.Flux;

/**
 * The bytes of Spring's buffers, for the operators of {@link JsonFlux}. It needs only spring-core.
 *
 * <pre>{@code
 * Flux<JsonRecord> orders =
 *     request.getBody().transform(DataBufferFlux::bytes).transform(JsonFlux.selecting("$.orders[*]"));
 * }</pre>
 */
public final class DataBufferFlux {
  private DataBufferFlux() {}

  /**
   * Returns a copy of each buffer's readable bytes. Every buffer is released, those that an error
   * or a cancellation leaves unread included.
   */
  public static Flux<ByteBuffer> bytes(Publisher<? extends DataBuffer> buffers) {
    return Flux.<DataBuffer>from(DataBuffers.discardingOnCancel(requireNonNull(buffers, "buffers")))
        .map(DataBufferFlux::copy)
        .doOnDiscard(DataBuffer.class, DataBuffers::release);
  }

  private static ByteBuffer copy(DataBuffer buffer) {
    ByteBuffer copy = ByteBuffer.allocate(buffer.readableByteCount());
    DataBuffers.drain(buffer, copy::put);
    return copy.flip();
  }
}
