package dev.sluice.json.select;

import dev.sluice.json.internal.path.PathFault;
import dev.sluice.json.internal.path.PathParser;
import dev.sluice.json.internal.query.Query;
import dev.sluice.json.internal.query.Segment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled JSONPath (RFC 9535) or JSON Pointer (RFC 6901). It is immutable.
 *
 * <pre>{@code
 * JsonPath.compile("$.data.items[*]");
 * JsonPath.compile("$.crew[?@.role == 'pilot'].name");
 * JsonPath.compile("/data/items/0");
 * }</pre>
 *
 * <p>All of the RFC is supported, and {@link #holding()} says what that costs in memory. The
 * functions {@code match} and {@code search} need {@code com.google.re2j:re2j}. A path's size and
 * work are bounded, so it may come from someone who is not trusted.
 */
public final class JsonPath {
  private final String text;
  final Query query;

  private JsonPath(String text, Query query) {
    this.text = text;
    this.query = query;
  }

  /**
   * Compiles a JSONPath, which starts with {@code $}, or a JSON Pointer, which starts with {@code
   * /} or is empty.
   *
   * @throws InvalidPathException with the position and the reason, if it cannot
   */
  public static JsonPath compile(String text) {
    try {
      return new JsonPath(text, PathParser.parse(text));
    } catch (PathFault e) {
      throw new InvalidPathException(text, e.index, e.reason);
    }
  }

  /**
   * Returns whether this has only single names and indexes, and so points to one place, as a JSON
   * Pointer and RFC 9535's singular query do.
   */
  public boolean isSingular() {
    return !text.startsWith("$") || query.isSingular();
  }

  /** Returns the most that any part of this path has to hold. */
  public Holding holding() {
    List<Segment> segments = query.segments();
    if (query.filtersUseRoot()) {
      return Holding.TOP_LEVEL_VALUE;
    } else if (segments.stream().anyMatch(Segment::needsLength)) {
      return Holding.ARRAY;
    } else if (segments.stream().anyMatch(Segment::needsLaterElements)) {
      return Holding.LAST_ELEMENTS;
    }
    return segments.stream().allMatch(segment -> segment.filters().isEmpty())
        ? Holding.NOTHING
        : Holding.CANDIDATE;
  }

  /** Paths are equal if they are spelled the same. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonPath that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** Returns the path as it was given. */
  @Override
  public String toString() {
    return text;
  }
}
