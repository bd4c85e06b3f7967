package dev.sluice.json.select;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.walk.Match;
import dev.sluice.json.internal.walk.Matcher;
import dev.sluice.json.internal.walk.NamedQuery;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the values that some paths match out of JSON that arrives in chunks, without Reactor.
 *
 * <pre>{@code
 * JsonSelector selector = JsonSelector.create(options, List.of(JsonPath.compile("$.items[*]")));
 * selector.feed(chunk);
 * for (JsonRecord item = selector.poll(); item != null; item = selector.poll()) {
 *   System.out.println(item);
 * }
 * }</pre>
 *
 * <p>Matches come in document order, each as soon as it is known to be one; those nested in another
 * follow it. A value comes once for each path that matches it. Paths apply to every top-level
 * value, and the framing is {@link Framing#SEQUENCE} unless set. A selector is for one input and
 * one thread at a time.
 */
public final class JsonSelector {
  private final Matcher matcher;
  private boolean nested;

  private JsonSelector(JsonOptions options, List<JsonPath> paths) {
    List<NamedQuery> queries =
        paths.stream().map(path -> new NamedQuery(path.toString(), path.query)).toList();
    matcher = new Matcher(options, queries, List.of());
  }

  /** Returns a selector for one or more paths, which share one pass over the input. */
  public static JsonSelector create(JsonOptions options, List<JsonPath> paths) {
    if (paths.isEmpty()) {
      throw new IllegalArgumentException("paths must not be empty");
    }
    return new JsonSelector(options, paths);
  }

  /**
   * Takes all the remaining bytes of {@code chunk}. They are copied, so the caller may reuse or
   * release it at once.
   *
   * @throws IllegalStateException after {@link #endOfInput()}
   */
  public void feed(ByteBuffer chunk) {
    matcher.feed(chunk);
  }

  /** Declares that nothing more will be fed. Poll once more after this, until there is nothing. */
  public void endOfInput() {
    matcher.endOfInput();
  }

  /**
   * Returns about how much memory the input takes up here, not counting matches that have closed.
   */
  public long heldBytes() {
    return matcher.heldBytes();
  }

  /**
   * Returns the next match, or null if the input fed so far holds no more.
   *
   * @throws JsonException if the input is malformed, is truncated or passes a limit
   */
  public @Nullable JsonRecord poll() {
    Match match = matcher.poll();
    if (match == null) {
      return null;
    }
    nested = match.nested();
    return match.value();
  }

  /** Returns whether the match last polled lies inside an earlier one. */
  public boolean isNested() {
    return nested;
  }
}
