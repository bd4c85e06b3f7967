package dev.sluice.json.flux;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.query.Query;
import dev.sluice.json.internal.rewrite.Rewriter;
import dev.sluice.json.internal.rewrite.Rule;
import dev.sluice.json.select.InvalidPathException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Changes to make by path, for {@link JsonFlux#rewriting} or to one record. A rewrite is immutable.
 *
 * <pre>{@code
 * JsonRewrite safe = JsonRewrite.none().drop("$.rows[*].attachment").mask("$..card");
 * Flux<ByteBuffer> lines = bytes.transform(JsonFlux.rewriting(safe));
 * }</pre>
 *
 * <p>Every path is matched against the input as it was. Where several match one value, a drop comes
 * first, and then the earliest mask or replacement. A value that is masked and not itself kept is
 * left out. Each method that takes a path throws an {@link InvalidPathException} if it is invalid.
 */
public final class JsonRewrite {
  private static final JsonRewrite NONE = new JsonRewrite(List.of());

  final List<Rule> rules;

  private JsonRewrite(List<Rule> rules) {
    this.rules = rules;
  }

  /** Returns the rewrite that changes nothing but white space. */
  public static JsonRewrite none() {
    return NONE;
  }

  /** Leaves out each member or element that the path matches. */
  public JsonRewrite drop(String path) {
    return with(new Rule.Drop(compile(path)));
  }

  /**
   * Leaves out everything but what this and any other such path match, and the containers that it
   * is in. A top-level object or array stays even if it is then empty.
   */
  public JsonRewrite keep(String path) {
    return with(new Rule.Keep(compile(path)));
  }

  /** Puts {@code "***"} in the place of each value that the path matches. */
  public JsonRewrite mask(String path) {
    return replace(path, "\"***\"");
  }

  /**
   * Puts this JSON in the place of each value that the path matches.
   *
   * @throws IllegalArgumentException if it is not one JSON value
   */
  public JsonRewrite replace(String path, String json) {
    return with(new Rule.Replace(compile(path), replacement(json)));
  }

  /**
   * Puts the JSON that a function makes of it in the place of each value that the path matches.
   * Such a value is held, within the record limit. A result that is not one JSON value is an {@link
   * IllegalArgumentException}.
   */
  public JsonRewrite replace(String path, Function<JsonRecord, String> json) {
    return with(
        new Rule.Compute(
            compile(path), requireNonNull(json, "json").andThen(JsonRewrite::replacement)));
  }

  /**
   * Rewrites one record, in which {@code $} is the record itself. The result is compact and has the
   * record's location and pointer. There is none if the record itself is left out.
   *
   * @throws JsonException if a path passes a limit
   */
  public Optional<JsonRecord> apply(JsonRecord record) {
    return Rewriter.rewrite(requireNonNull(record, "record"), rules);
  }

  private JsonRewrite with(Rule rule) {
    return new JsonRewrite(Stream.concat(rules.stream(), Stream.of(rule)).toList());
  }

  private static Query compile(String path) {
    return JsonQuery.compile(path).query();
  }

  private static JsonRecord replacement(String json) {
    JsonTokenizer tokenizer =
        JsonTokenizer.create(JsonOptions.defaults().sourceName("replacement"));
    tokenizer.feed(StandardCharsets.UTF_8.encode(json));
    tokenizer.endOfInput();
    try {
      tokenizer.nextRecord();
      JsonRecord value = tokenizer.record();
      tokenizer.next();
      return value.compact();
    } catch (JsonException e) {
      throw new IllegalArgumentException(e.message(remedy -> ""), e);
    }
  }
}
