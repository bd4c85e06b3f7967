package dev.sluice.json.flux;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.select.JsonPath;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** Chunks of any type and the way to feed one: all that the reading operators need. */
record ChunkSource<C>(Publisher<? extends C> chunks, BiConsumer<Decoder<?>, C> feeder) {
  private static final List<JsonPath> TOP_LEVEL = List.of(JsonPath.compile("$"));

  Flux<JsonToken> tokens(JsonOptions options) {
    requireNonNull(options, "options");
    if (options.skipsBadRecords() && options.framing().orElseThrow() != Framing.SINGLE) {
      return new FluxDecode<>(
          chunks,
          feeder,
          () -> new Decoder.TokensOfRecords(new Decoder.Records(options, TOP_LEVEL)));
    }
    return new FluxDecode<>(chunks, feeder, () -> new Decoder.Tokens(options));
  }

  Flux<JsonRecord> records(JsonOptions options) {
    return select(options, TOP_LEVEL);
  }

  Flux<JsonRecord> elements(JsonOptions options) {
    requireNonNull(options, "options");
    return new FluxDecode<>(chunks, feeder, () -> new ElementDecoder(options));
  }

  Flux<JsonRecord> select(JsonOptions options, String path, String[] more) {
    return select(
        options, Stream.concat(Stream.of(path), Stream.of(more)).map(JsonPath::compile).toList());
  }

  private Flux<JsonRecord> select(JsonOptions options, List<JsonPath> paths) {
    requireNonNull(options, "options");
    return new FluxDecode<>(chunks, feeder, () -> new Decoder.Records(options, paths));
  }
}
