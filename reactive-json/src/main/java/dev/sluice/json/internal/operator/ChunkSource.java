package dev.sluice.json.internal.operator;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.select.JsonPath;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** Chunks of any type and the way to feed one: all that the reading operators need. */
public record ChunkSource<C>(
    Publisher<? extends C> chunks, BiConsumer<C, Consumer<ByteBuffer>> feeder) {
  private static final List<JsonPath> TOP_LEVEL = List.of(JsonPath.compile("$"));

  public <T> Flux<T> decode(Supplier<Decoder<T>> decoders) {
    return new FluxDecode<>(chunks, feeder, decoders);
  }

  public Flux<JsonToken> tokens(JsonOptions options) {
    requireNonNull(options, "options");
    if (options.skipsBadRecords() && options.framing().orElseThrow() != Framing.SINGLE) {
      return decode(() -> Decoder.tokensOf(Decoder.matches(options, TOP_LEVEL)));
    }
    return decode(() -> Decoder.tokens(options));
  }

  public Flux<JsonRecord> records(JsonOptions options) {
    return select(options, TOP_LEVEL);
  }

  public Flux<JsonRecord> elements(JsonOptions options) {
    requireNonNull(options, "options");
    return decode(() -> Decoder.elements(options));
  }

  /**
   * Maps each element while it is still in the tokenizer's own buffers, so the mapper may not keep
   * it.
   */
  public Flux<Object> mapElements(
      JsonOptions options, Function<JsonRecord, @Nullable Object> mapper) {
    return decode(() -> Decoder.mapped(options, mapper))
        .handle(
            (item, sink) -> {
              if (item instanceof Failure failure) {
                Optional.ofNullable(failure.unhandled(sink.contextView())).ifPresent(sink::error);
              } else {
                sink.next(item);
              }
            });
  }

  public Flux<JsonRecord> select(JsonOptions options, String path, String... more) {
    return select(options, compile(path, more));
  }

  public static List<JsonPath> compile(String path, String... more) {
    return Stream.concat(Stream.of(path), Stream.of(more)).map(JsonPath::compile).toList();
  }

  public Flux<JsonRecord> select(JsonOptions options, List<JsonPath> paths) {
    requireNonNull(options, "options");
    return decode(() -> Decoder.matches(options, paths));
  }
}
