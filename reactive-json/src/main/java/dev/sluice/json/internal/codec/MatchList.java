package dev.sluice.json.internal.codec;

import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.JsonWriter;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBufferLimitException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Gathers a path's matches into one JSON array, so that the mapper can make any kind of list of it.
 */
final class MatchList {
  private static final int HIGHEST_LIMIT = 1 << 30;
  private static final JsonOptions UNLIMITED =
      JsonOptions.defaults()
          .sourceName("matches")
          .allow(JsonExtension.NON_FINITE)
          .maxDepth(HIGHEST_LIMIT)
          .maxNumberLength(HIGHEST_LIMIT)
          .maxNameLength(HIGHEST_LIMIT)
          .maxStringLength(HIGHEST_LIMIT)
          .maxRecordLength(HIGHEST_LIMIT);

  private final JsonWriter array = JsonWriter.create(JsonFormat.array().allowNonFinite());
  private final int limit;
  private @Nullable JsonRecord only;
  private boolean empty = true;

  private MatchList(int limit) {
    this.limit = limit;
  }

  static Mono<Object> bind(
      Flux<JsonRecord> matches,
      JsonOptions options,
      Function<JsonRecord, @Nullable Object> binder) {
    return matches
        .collect(() -> new MatchList(options.maxRecordLength()), MatchList::add)
        .flatMap(list -> Mono.justOrEmpty(list.bind(binder)));
  }

  private void add(JsonRecord match) {
    only = empty ? match : null;
    empty = false;
    array.write(match);
    if (array.size() > limit) {
      throw new DataBufferLimitException(
          "%s: the matches of %s have more than %d bytes in all; take them as a Flux, or else %s"
              .formatted(match.location(), match.path(), limit, BodyOptions.SIZE_ADVICE));
    }
  }

  /**
   * A lone match that is an array can be read as the list or as its one element. A member's value,
   * as for {@code $..items}, is tried as the list first, and an element, as for {@code $.rows[*]},
   * as an element.
   */
  private @Nullable Object bind(Function<JsonRecord, @Nullable Object> binder) {
    JsonRecord all = finish();
    if (only == null || only.kind() != JsonKind.START_ARRAY) {
      return binder.apply(all);
    }
    boolean isMember = only.name().isPresent();
    try {
      return binder.apply(isMember ? only : all);
    } catch (DecodingException e) {
      return binder.apply(isMember ? all : only);
    }
  }

  /** Each match has been read within the body's limits already. */
  private JsonRecord finish() {
    array.finish();
    JsonTokenizer tokenizer = JsonTokenizer.create(UNLIMITED);
    tokenizer.feed(array.take());
    tokenizer.endOfInput();
    tokenizer.nextRecord();
    return tokenizer.record();
  }
}
