package dev.sluice.json.select;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled JSONPath (RFC 9535) or JSON Pointer (RFC 6901). It is immutable.
 *
 * <pre>{@code
 * JsonPath.compile("$.data.items[*]");
 * JsonPath.compile("$..['id','name']");
 * JsonPath.compile("/data/items/0");
 * }</pre>
 *
 * <p>Names, wildcards, indexes, slices, unions and descendants are supported. Filters, and whatever
 * counts from an array's end, cannot be decided while streaming and are refused.
 */
public final class JsonPath {
  private final String text;
  private final List<Segment> segments;

  private JsonPath(String text, List<Segment> segments) {
    this.text = text;
    this.segments = List.copyOf(segments);
  }

  /**
   * Compiles a JSONPath, which starts with {@code $}, or a JSON Pointer, which starts with {@code
   * /} or is empty.
   *
   * @throws InvalidPathException with the position and the reason, if it cannot
   */
  public static JsonPath compile(String text) {
    if (text.startsWith("$")) {
      return new JsonPath(text, new PathParser(text).parse());
    }
    if (text.isEmpty() || text.startsWith("/")) {
      return new JsonPath(text, PointerParser.parse(text));
    }
    throw new InvalidPathException(
        text, 0, "expected '$' to start a JSONPath, or '/' to start a JSON Pointer");
  }

  /**
   * Returns whether this has only single names and indexes, and so points to one place, as a JSON
   * Pointer and RFC 9535's singular query do.
   */
  public boolean isSingular() {
    return !text.startsWith("$") || segments.stream().allMatch(Segment::isSingular);
  }

  List<Segment> segments() {
    return segments;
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
