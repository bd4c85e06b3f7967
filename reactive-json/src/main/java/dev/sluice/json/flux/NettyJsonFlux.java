package dev.sluice.json.flux;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonTokenizer;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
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
    requireNonNull(options, "options");
    return decode(bytes, () -> Decoder.tokens(options));
  }

  /** See {@link JsonFlux#records(Publisher)}. */
  public static Flux<JsonRecord> records(Publisher<? extends ByteBuf> bytes) {
    return records(bytes, JsonOptions.defaults());
  }

  /** See {@link JsonFlux#records(Publisher, JsonOptions)}. */
  public static Flux<JsonRecord> records(Publisher<? extends ByteBuf> bytes, JsonOptions options) {
    requireNonNull(options, "options");
    return decode(bytes, () -> Decoder.records(options));
  }

  private static <T> Flux<T> decode(
      Publisher<? extends ByteBuf> bytes, Supplier<Decoder<T>> decoders) {
    return new FluxDecode<ByteBuf, T>(bytes, NettyJsonFlux::feed, decoders);
  }

  /** Feeds a composite buffer part by part, which saves merging it first. */
  private static void feed(JsonTokenizer tokenizer, ByteBuf chunk) {
    for (ByteBuffer part : chunk.nioBuffers()) {
      tokenizer.feed(part);
    }
  }
}
