package dev.sluice.json.internal.operator;

import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.read.CursorAccess;
import dev.sluice.json.internal.rewrite.Base64Extractor;
import dev.sluice.json.internal.rewrite.Rewriter;
import dev.sluice.json.internal.rewrite.Rule;
import dev.sluice.json.internal.rewrite.StringExtractor;
import dev.sluice.json.internal.snapshot.Snapshot;
import dev.sluice.json.internal.snapshot.Snapshotter;
import dev.sluice.json.internal.walk.Matcher;
import dev.sluice.json.internal.walk.NamedQuery;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into items, on behalf of one subscription.
 *
 * @param poll gives the next item, or null if the input fed so far holds no more
 * @param finished tells, after a null, whether there will be no more whatever is fed
 */
public record Decoder<T>(
    Consumer<ByteBuffer> feed,
    Runnable endOfInput,
    Supplier<@Nullable T> poll,
    BooleanSupplier finished) {
  /** One that reads its input to the end. */
  public Decoder(Consumer<ByteBuffer> feed, Runnable endOfInput, Supplier<@Nullable T> poll) {
    this(feed, endOfInput, poll, () -> false);
  }

  public static Decoder<ByteBuffer> rewritten(JsonOptions options, List<Rule> rules) {
    JsonTokenizer in = streamingStrings(options);
    return new Decoder<>(in::feed, in::endOfInput, new Rewriter(in, rules)::poll);
  }

  public static Decoder<String> text(JsonOptions options, NamedQuery path) {
    JsonTokenizer in = streamingStrings(options);
    StringExtractor string = new StringExtractor(in, path);
    return new Decoder<>(in::feed, in::endOfInput, string::poll, string::isFinished);
  }

  public static Decoder<ByteBuffer> base64(JsonOptions options, NamedQuery path) {
    JsonTokenizer in = streamingStrings(options);
    StringExtractor string = new StringExtractor(in, path);
    return new Decoder<>(
        in::feed, in::endOfInput, new Base64Extractor(string)::poll, string::isFinished);
  }

  private static JsonTokenizer streamingStrings(JsonOptions options) {
    JsonTokenizer in = JsonTokenizer.create(Matcher.framed(options).wholeStrings());
    CursorAccess.of(in).streamStrings();
    CursorAccess.of(in).liftStringLimit();
    return in;
  }

  static Decoder<Snapshot> snapshots(JsonOptions options, NamedQuery path) {
    JsonOptions reading = Matcher.framed(options).wholeStrings();
    JsonTokenizer in = JsonTokenizer.create(reading);
    CursorAccess.of(in).streamStrings();
    return new Decoder<>(in::feed, in::endOfInput, new Snapshotter(in, reading, path)::poll);
  }

  static Decoder<JsonToken> tokens(JsonOptions options) {
    JsonTokenizer in = JsonTokenizer.create(options);
    return new Decoder<>(
        in::feed,
        in::endOfInput,
        () -> {
          JsonKind kind = in.next();
          return kind == JsonKind.NEED_INPUT || kind == JsonKind.END ? null : in.token();
        });
  }

  static Decoder<JsonRecord> matches(JsonOptions options, List<JsonPath> paths) {
    JsonSelector selector = JsonSelector.create(options, paths);
    return new Decoder<>(selector::feed, selector::endOfInput, selector::poll);
  }

  static Decoder<JsonRecord> elements(JsonOptions options) {
    JsonTokenizer in = JsonTokenizer.create(Matcher.framed(options));
    return new Decoder<>(in::feed, in::endOfInput, new Elements(in)::poll);
  }

  /**
   * Gives what the mapper makes of each element, which is only lent to it, and leaves out nulls.
   */
  static Decoder<Object> mapped(
      JsonOptions options, Function<JsonRecord, @Nullable Object> mapper) {
    JsonTokenizer in = JsonTokenizer.create(options);
    CursorAccess.of(in).lendRecords();
    Elements elements = new Elements(in);
    return new Decoder<>(in::feed, in::endOfInput, () -> firstMapped(elements, mapper));
  }

  private static @Nullable Object firstMapped(
      Elements elements, Function<JsonRecord, @Nullable Object> mapper) {
    Object item = null;
    while (item == null && elements.next()) {
      item = Failure.orMapped(elements.current, mapper);
    }
    return item;
  }

  /** Where bad records are skipped, no token can leave until all its record is known to be good. */
  static Decoder<JsonToken> tokensOf(Decoder<JsonRecord> records) {
    Supplier<@Nullable JsonToken> poll =
        new Supplier<>() {
          private Iterator<JsonToken> tokens = Collections.emptyIterator();

          @Override
          public @Nullable JsonToken get() {
            if (!tokens.hasNext()) {
              JsonRecord record = records.poll.get();
              tokens = record == null ? Collections.emptyIterator() : record.tokens().iterator();
            }
            return tokens.hasNext() ? tokens.next() : null;
          }
        };
    return new Decoder<>(records.feed, records.endOfInput, poll);
  }
}
