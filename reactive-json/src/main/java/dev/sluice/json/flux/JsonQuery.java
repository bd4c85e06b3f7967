package dev.sluice.json.flux;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonOptions;
import dev.sluice.json.internal.operator.Decoder;
import dev.sluice.json.internal.path.PathParser;
import dev.sluice.json.internal.walk.Checkpoint;
import dev.sluice.json.internal.walk.ContextPath;
import dev.sluice.json.internal.walk.Match;
import dev.sluice.json.internal.walk.Matcher;
import dev.sluice.json.internal.walk.NamedQuery;
import dev.sluice.json.select.InvalidPathException;
import dev.sluice.json.select.JsonPath;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@link JsonFlux#matching} is to find: some paths, the values that are to go with each match,
 * and where to begin. A query is immutable.
 *
 * <pre>{@code
 * JsonQuery vans = JsonQuery.of("$.depots[*].vans[*]").context("city", "$.depots[*].city");
 * Flux<JsonMatch> matches = bytes.transform(JsonFlux.matching(vans));
 * }</pre>
 */
public final class JsonQuery {
  private final List<NamedQuery> paths;
  private final List<ContextPath> contexts;
  private final @Nullable JsonCheckpoint start;

  private JsonQuery(
      List<NamedQuery> paths, List<ContextPath> contexts, @Nullable JsonCheckpoint start) {
    this.paths = paths;
    this.contexts = contexts;
    this.start = start;
  }

  /**
   * Returns a query for one or more paths, which share one pass over the input.
   *
   * @throws InvalidPathException if a path is invalid
   */
  public static JsonQuery of(String path, String... more) {
    return new JsonQuery(
        Stream.concat(Stream.of(path), Stream.of(more)).map(JsonQuery::compile).toList(),
        List.of(),
        null);
  }

  static NamedQuery compile(String path) {
    return new NamedQuery(path, PathParser.parse(JsonPath.compile(path).toString()));
  }

  /**
   * Gives each match a value from one of its ancestors. The leading segments that the match's path
   * and this path share name the ancestor, and the value is this path's first match within it. If
   * that comes later in the input, matches wait for it, within the record limit.
   *
   * @throws InvalidPathException if the path is invalid
   * @throws IllegalArgumentException if the label is taken, or if the shared segments have {@code
   *     ..} and either path has another anywhere but straight after them
   */
  public JsonQuery context(String label, String path) {
    if (contexts.stream().anyMatch(context -> context.label().equals(label))) {
      throw new IllegalArgumentException("there is already a context labelled " + label);
    }
    ContextPath added = new ContextPath(requireNonNull(label, "label"), compile(path));
    paths.forEach(added::sharedWith);
    return new JsonQuery(paths, Stream.concat(contexts.stream(), Stream.of(added)).toList(), start);
  }

  /**
   * Begins with the match after the one that gave this checkpoint. The input is then the bytes from
   * the checkpoint's {@link JsonCheckpoint#offset() offset} on.
   */
  public JsonQuery resumeAfter(JsonCheckpoint checkpoint) {
    return new JsonQuery(paths, contexts, requireNonNull(checkpoint, "checkpoint"));
  }

  Supplier<Decoder<JsonMatch>> decoders(JsonOptions options) {
    Optional<String> obstacle = Checkpoint.obstacle(options, paths, contexts);
    if (start != null && obstacle.isPresent()) {
      throw new IllegalArgumentException(obstacle.get());
    } else if (start != null) {
      start.state.checkFits(options, paths);
    }
    var origin =
        new JsonMatch.Origin(
            paths.size() > 1,
            !contexts.isEmpty(),
            Checkpoint.fingerprint(options, paths),
            obstacle.orElse(null));
    return () -> {
      Matcher matcher = new Matcher(options, paths, contexts);
      if (start != null) {
        matcher.resumeAt(start.state);
      }
      return new Decoder<>(
          matcher::feed,
          matcher::endOfInput,
          () -> {
            Match match = matcher.poll();
            return match == null ? null : new JsonMatch(match, origin);
          });
    };
  }
}
