package dev.sluice.json.flux;

import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.internal.operator.ChunkSource;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * The operators of {@link JsonFlux}, straight from Netty's buffers. They have a class of their own
 * so that {@code JsonFlux} needs no Netty.
 *
 * <pre>{@code
 * HttpServer.create().handle((request, response) ->
 *     response.sendString(NettyJsonFlux.records(request.receive()).count().map(String::valueOf)));
 * }</pre>
 *
 * <p>Buffers are borrowed, as Reactor Netty lends them: each is copied during its {@code onNext},
 * and releasing it is left to the source. Do not retain them first.
 */
public final class NettyJsonFlux {
  private NettyJsonFlux() {}

  /** See {@link JsonFlux#tokens(Publisher)}. */
  public static Flux<JsonToken> tokens(Publisher<? extends ByteBuf> bytes) {
    return tokens(bytes, JsonOptions.defaults());
  }

  /** See {@link JsonFlux#tokens(Publisher, JsonOptions)}. */
  public static Flux<JsonToken> tokens(Publisher<? extends ByteBuf> bytes, JsonOptions options) {
    return source(bytes).tokens(options);
  }

  /** See {@link JsonFlux#records(Publisher)}. */
  public static Flux<JsonRecord> records(Publisher<? extends ByteBuf> bytes) {
    return records(bytes, JsonOptions.defaults());
  }

  /** See {@link JsonFlux#records(Publisher, JsonOptions)}. */
  public static Flux<JsonRecord> records(Publisher<? extends ByteBuf> bytes, JsonOptions options) {
    return source(bytes).records(options);
  }

  /** See {@link JsonFlux#elements(Publisher)}. */
  public static Flux<JsonRecord> elements(Publisher<? extends ByteBuf> bytes) {
    return elements(bytes, JsonOptions.defaults());
  }

  /** See {@link JsonFlux#elements(Publisher, JsonOptions)}. */
  public static Flux<JsonRecord> elements(Publisher<? extends ByteBuf> bytes, JsonOptions options) {
    return source(bytes).elements(options);
  }

  /** See {@link JsonFlux#select(Publisher, String, String...)}. */
  public static Flux<JsonRecord> select(
      Publisher<? extends ByteBuf> bytes, String path, String... more) {
    return select(bytes, JsonOptions.defaults(), path, more);
  }

  /** Does what {@link #select(Publisher, String, String...)} does, with options. */
  public static Flux<JsonRecord> select(
      Publisher<? extends ByteBuf> bytes, JsonOptions options, String path, String... more) {
    return source(bytes).select(options, path, more);
  }

  /**
   * Returns a copy of each buffer's readable bytes, for the other operators of {@link JsonFlux}.
   */
  public static Flux<ByteBuffer> bytes(Publisher<? extends ByteBuf> bytes) {
    // Fused with a later operator's queue, the copy could be made after the buffer's release.
    return Flux.from(bytes).hide().map(chunk -> ByteBuffer.wrap(ByteBufUtil.getBytes(chunk)));
  }

  private static ChunkSource<ByteBuf> source(Publisher<? extends ByteBuf> bytes) {
    return new ChunkSource<>(bytes, NettyJsonFlux::feed);
  }

  /** Feeds a composite buffer part by part, which saves merging it first. */
  private static void feed(ByteBuf chunk, Consumer<ByteBuffer> decoder) {
    for (ByteBuffer part : chunk.nioBuffers()) {
      decoder.accept(part);
    }
  }
}
