package dev.sluice.json.flux;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonTokenizer;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * Operators that read JSON as it arrives.
 *
 * <pre>{@code
 * Flux<JsonToken> tokens = bytes.transform(JsonFlux::tokens);
 * Flux<JsonRecord> lines = JsonFlux.records(bytes, JsonOptions.defaults().framing(Framing.LINES));
 * }</pre>
 *
 * <p>Demand is honoured item by item, and a buffer is requested only when one is needed. Each
 * buffer is copied before its {@code onNext} returns, and its position is left alone. Bad input
 * ends the flux with a {@link JsonException}; everything before an error, upstream's too, is
 * delivered first.
 */
public final class JsonFlux {
  private JsonFlux() {}

  /** Returns the tokens of the one value in {@code bytes}. */
  public static Flux<JsonToken> tokens(Publisher<? extends ByteBuffer> bytes) {
    return tokens(bytes, JsonOptions.defaults());
  }

  /** Returns the tokens in {@code bytes}. */
  public static Flux<JsonToken> tokens(Publisher<? extends ByteBuffer> bytes, JsonOptions options) {
    requireNonNull(options, "options");
    return decode(bytes, () -> Decoder.tokens(options));
  }

  /** Returns each top-level value in {@code bytes}, as soon as it closes. */
  public static Flux<JsonRecord> records(Publisher<? extends ByteBuffer> bytes) {
    return records(bytes, JsonOptions.defaults());
  }

  /** Returns each top-level value in {@code bytes}, as soon as it or its line ends. */
  public static Flux<JsonRecord> records(
      Publisher<? extends ByteBuffer> bytes, JsonOptions options) {
    requireNonNull(options, "options");
    return decode(bytes, () -> Decoder.records(options));
  }

  private static <T> Flux<T> decode(
      Publisher<? extends ByteBuffer> bytes, Supplier<Decoder<T>> decoders) {
    return new FluxDecode<ByteBuffer, T>(bytes, JsonFlux::feed, decoders);
  }

  /** Feeds a duplicate, so that a source which replays its buffers can be subscribed to again. */
  private static void feed(JsonTokenizer tokenizer, ByteBuffer chunk) {
    tokenizer.feed(chunk.duplicate());
  }
}
