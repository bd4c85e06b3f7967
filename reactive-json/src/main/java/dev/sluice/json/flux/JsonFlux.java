package dev.sluice.json.flux;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonShapeException;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonWriter;
import dev.sluice.json.internal.operator.ChunkSource;
import dev.sluice.json.internal.operator.Decoder;
import dev.sluice.json.internal.operator.FluxSnapshots;
import dev.sluice.json.internal.walk.NamedQuery;
import dev.sluice.json.select.InvalidPathException;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * Operators that read JSON as it arrives, and write it as it is wanted.
 *
 * <pre>{@code
 * Flux<JsonToken> tokens = bytes.transform(JsonFlux::tokens);
 * Flux<JsonRecord> items = bytes.transform(JsonFlux.selecting("$.data.items[*]"));
 * Flux<JsonRecord> lines = JsonFlux.records(bytes, JsonOptions.defaults().framing(Framing.LINES));
 * }</pre>
 *
 * <p>Demand is honoured item by item, and a buffer is requested only when one is needed. Each
 * buffer is copied before its {@code onNext} returns, and its position is left alone. Bad input
 * ends the flux with a {@link JsonException}; everything before an error, upstream's too, is
 * delivered first. {@link ByteFlux} gives the bytes of a file, a stream, an HTTP response or some
 * text.
 */
public final class JsonFlux {
  private JsonFlux() {}

  /** Returns the tokens of the one value in {@code bytes}. */
  public static Flux<JsonToken> tokens(Publisher<? extends ByteBuffer> bytes) {
    return tokens(bytes, JsonOptions.defaults());
  }

  /** Returns the tokens in {@code bytes}. */
  public static Flux<JsonToken> tokens(Publisher<? extends ByteBuffer> bytes, JsonOptions options) {
    return source(bytes).tokens(options);
  }

  /** Returns each top-level value in {@code bytes}, as soon as it closes. */
  public static Flux<JsonRecord> records(Publisher<? extends ByteBuffer> bytes) {
    return records(bytes, JsonOptions.defaults());
  }

  /** Returns each top-level value in {@code bytes}, as soon as it or its line ends. */
  public static Flux<JsonRecord> records(
      Publisher<? extends ByteBuffer> bytes, JsonOptions options) {
    return source(bytes).records(options);
  }

  /**
   * Returns the elements of each top-level array, and every other top-level value as it is. This
   * reads a batch and a sequence of records alike.
   */
  public static Flux<JsonRecord> elements(Publisher<? extends ByteBuffer> bytes) {
    return elements(bytes, JsonOptions.defaults());
  }

  /**
   * Does what {@link #elements(Publisher)} does, with options. Where bad records are skipped, an
   * array is one of them: it is held until it is known to be good, and the record limit applies to
   * it.
   */
  public static Flux<JsonRecord> elements(
      Publisher<? extends ByteBuffer> bytes, JsonOptions options) {
    return source(bytes).elements(options);
  }

  /**
   * Returns each value that a JSONPath or JSON Pointer matches, as soon as it closes, in document
   * order. Several paths share one pass, and {@link JsonRecord#path()} says which one matched.
   *
   * @throws InvalidPathException at once, if a path is invalid
   * @see JsonSelector
   */
  public static Flux<JsonRecord> select(
      Publisher<? extends ByteBuffer> bytes, String path, String... more) {
    return select(bytes, JsonOptions.defaults(), path, more);
  }

  /** Does what {@link #select(Publisher, String, String...)} does, with options. */
  public static Flux<JsonRecord> select(
      Publisher<? extends ByteBuffer> bytes, JsonOptions options, String path, String... more) {
    return source(bytes).select(options, path, more);
  }

  /**
   * Returns {@link #select(Publisher, String, String...)} as an operator, for {@code transform}.
   *
   * @throws InvalidPathException at once, if a path is invalid
   */
  public static Function<Publisher<ByteBuffer>, Flux<JsonRecord>> selecting(
      String path, String... more) {
    return selecting(JsonOptions.defaults(), path, more);
  }

  /** Does what {@link #selecting(String, String...)} does, with options. */
  public static Function<Publisher<ByteBuffer>, Flux<JsonRecord>> selecting(
      JsonOptions options, String path, String... more) {
    requireNonNull(options, "options");
    List<JsonPath> paths = ChunkSource.compile(path, more);
    return bytes -> source(bytes).select(options, paths);
  }

  /**
   * Returns an operator that gives a query's matches, with their names, contexts and checkpoints.
   */
  public static Function<Publisher<ByteBuffer>, Flux<JsonMatch>> matching(JsonQuery query) {
    return matching(JsonOptions.defaults(), query);
  }

  /**
   * Does what {@link #matching(JsonQuery)} does, with options.
   *
   * @throws IllegalArgumentException at once, if the query is to resume from a checkpoint that was
   *     made for other paths or options
   */
  public static Function<Publisher<ByteBuffer>, Flux<JsonMatch>> matching(
      JsonOptions options, JsonQuery query) {
    return decoding(query.decoders(requireNonNull(options, "options")));
  }

  /**
   * Returns an operator that writes each top-level value as a compact line of UTF-8, with these
   * changes. All else keeps its spelling, but for what needed an extension. Bytes leave as they
   * arrive, so the input and its strings can be of any size, and an error can come in the midst of
   * a line.
   */
  public static Function<Publisher<ByteBuffer>, Flux<ByteBuffer>> rewriting(JsonRewrite rewrite) {
    return rewriting(JsonOptions.defaults(), rewrite);
  }

  /** Does what {@link #rewriting(JsonRewrite)} does, with options. */
  public static Function<Publisher<ByteBuffer>, Flux<ByteBuffer>> rewriting(
      JsonOptions options, JsonRewrite rewrite) {
    requireNonNull(options, "options");
    requireNonNull(rewrite, "rewrite");
    return decoding(() -> Decoder.rewritten(options, rewrite.rules));
  }

  /**
   * Returns an operator that gives the text of the first string that {@code path} matches, in
   * pieces as it arrives, however long it is. No piece ends inside a character. At the string's end
   * the flux completes and cancels its source. If no string matches, it ends in a {@link
   * JsonShapeException}.
   *
   * @throws InvalidPathException at once, if the path is invalid
   */
  public static Function<Publisher<ByteBuffer>, Flux<String>> extractingText(String path) {
    return extractingText(JsonOptions.defaults(), path);
  }

  /** Does what {@link #extractingText(String)} does, with options. */
  public static Function<Publisher<ByteBuffer>, Flux<String>> extractingText(
      JsonOptions options, String path) {
    requireNonNull(options, "options");
    NamedQuery query = JsonQuery.compile(path);
    return decoding(() -> Decoder.text(options, query));
  }

  /**
   * Does what {@link #extractingText(String)} does, and decodes the text as base64, of the usual or
   * the URL-safe kind. It may have line breaks and no padding; anything else is a {@link
   * JsonShapeException}.
   */
  public static Function<Publisher<ByteBuffer>, Flux<ByteBuffer>> extractingBase64(String path) {
    return extractingBase64(JsonOptions.defaults(), path);
  }

  /** Does what {@link #extractingBase64(String)} does, with options. */
  public static Function<Publisher<ByteBuffer>, Flux<ByteBuffer>> extractingBase64(
      JsonOptions options, String path) {
    requireNonNull(options, "options");
    NamedQuery query = JsonQuery.compile(path);
    return decoding(() -> Decoder.base64(options, query));
  }

  /**
   * Returns an operator that gives each top-level value as it grows: a snapshot after every buffer
   * that changed it, and a final one when it ends. It reads on without demand, so a slow subscriber
   * gets the latest snapshot and no backlog; only a final one is waited on. An error comes after
   * the last snapshot.
   */
  public static Function<Publisher<ByteBuffer>, Flux<JsonSnapshot>> snapshots() {
    return snapshots(JsonOptions.defaults(), "$");
  }

  /**
   * Does what {@link #snapshots()} does, with options, for each value that {@code path} matches and
   * that is not inside another. A value that has to be held, such as a filter's candidate, has only
   * a final snapshot.
   *
   * @throws InvalidPathException at once, if the path is invalid
   */
  public static Function<Publisher<ByteBuffer>, Flux<JsonSnapshot>> snapshots(
      JsonOptions options, String path) {
    requireNonNull(options, "options");
    NamedQuery query = JsonQuery.compile(path);
    return bytes -> new FluxSnapshots(bytes, options, query).map(JsonSnapshot::new);
  }

  /**
   * Writes tokens as UTF-8. A buffer is emitted at the end of each top-level value, and whenever 8
   * KiB are waiting. An order of tokens that is not JSON ends the flux with an error.
   *
   * @see JsonWriter
   */
  public static Flux<ByteBuffer> writeTokens(
      Publisher<? extends JsonToken> tokens, JsonFormat format) {
    return Encoding.<JsonToken>of(tokens, format, JsonWriter::write);
  }

  /**
   * Writes records as UTF-8: a buffer for each, and one for whatever the format puts at the end.
   */
  public static Flux<ByteBuffer> writeRecords(Publisher<JsonRecord> records, JsonFormat format) {
    return Encoding.<JsonRecord>of(records, format, JsonWriter::write);
  }

  private static <T> Function<Publisher<ByteBuffer>, Flux<T>> decoding(
      Supplier<Decoder<T>> decoders) {
    return bytes -> source(bytes).decode(decoders);
  }

  private static ChunkSource<ByteBuffer> source(Publisher<? extends ByteBuffer> bytes) {
    return new ChunkSource<>(bytes, JsonFlux::feed);
  }

  /** Feeds a duplicate, so that a source which replays its buffers can be subscribed to again. */
  private static void feed(ByteBuffer chunk, Consumer<ByteBuffer> decoder) {
    decoder.accept(chunk.duplicate());
  }
}
