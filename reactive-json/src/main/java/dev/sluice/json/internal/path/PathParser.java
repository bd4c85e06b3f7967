package dev.sluice.json.internal.path;

import dev.sluice.json.internal.query.Filter;
import dev.sluice.json.internal.query.Query;
import dev.sluice.json.internal.query.Segment;
import dev.sluice.json.internal.query.Slice;
import java.util.ArrayList;
import java.util.List;

/** Reads a JSONPath by the grammar in RFC 9535 appendix A, or a JSON Pointer. */
public final class PathParser {
  private static final int MAX_LENGTH = 65_536;
  private static final int MAX_LENGTH_WITH_FILTER = 4096;

  /** Both reading a filter and evaluating it recurse for each level. */
  private static final int MAX_NESTING = 64;

  private final PathText text;
  private final FilterParser filters;
  private int nesting;
  private int usesOfRoot;

  private PathParser(String path) {
    this.text = new PathText(path);
    this.filters = new FilterParser(text, this);
  }

  /** Throws a {@link PathFault} if it cannot. */
  public static Query parse(String path) {
    if (path.length() > MAX_LENGTH) {
      throw new PathFault(MAX_LENGTH, "a path cannot have more than " + MAX_LENGTH + " characters");
    } else if (path.isEmpty() || path.startsWith("/")) {
      return new Query(
          /* fromRoot= */ true, PointerParser.parse(path), /* filtersUseRoot= */ false);
    } else if (!path.startsWith("$")) {
      throw new PathFault(0, "expected '$' to start a JSONPath, or '/' to start a JSON Pointer");
    }
    return new PathParser(path).path();
  }

  private Query path() {
    text.take('$');
    List<Segment> segments = new ArrayList<>();
    while (text.peek() != PathText.END) {
      text.skipBlanks();
      segments.add(segment());
    }
    return new Query(/* fromRoot= */ true, List.copyOf(segments), usesOfRoot > 0);
  }

  /** Reads a query in a filter, from its {@code @} or {@code $} on. */
  Query query() {
    boolean fromRoot = !text.take('@') && text.take('$');
    usesOfRoot += fromRoot ? 1 : 0;
    int usesBefore = usesOfRoot;
    List<Segment> segments = new ArrayList<>();
    for (text.skipBlanks(); text.peek() == '.' || text.peek() == '['; text.skipBlanks()) {
      nest();
      segments.add(segment());
    }
    nesting -= segments.size();
    return new Query(fromRoot, List.copyOf(segments), usesOfRoot > usesBefore);
  }

  void nest() {
    if (++nesting > MAX_NESTING) {
      throw text.refuse(
          "a filter cannot have more than "
              + MAX_NESTING
              + " levels of parentheses, calls and segments");
    }
  }

  void unnest() {
    nesting--;
  }

  private Segment segment() {
    Selectors selectors = new Selectors();
    boolean dot = text.take('.');
    boolean descendant = dot && text.take('.');
    if (dot == descendant && text.take('[')) {
      selectors.readBracketed();
    } else if (!dot) {
      throw text.refuse("expected '.' or '['");
    } else if (text.take('*')) {
      selectors.wildcards++;
    } else {
      selectors.names.add(text.shorthandName());
    }
    return new Segment(
        descendant,
        selectors.wildcards,
        List.copyOf(selectors.names),
        List.copyOf(selectors.slices),
        List.copyOf(selectors.tests));
  }

  /** Those of the segment being read. */
  private final class Selectors {
    final List<String> names = new ArrayList<>();
    final List<Slice> slices = new ArrayList<>();
    final List<Filter> tests = new ArrayList<>();
    int wildcards;

    void readBracketed() {
      do {
        text.skipBlanks();
        readOne();
        text.skipBlanks();
      } while (text.take(','));
      if (!text.take(']')) {
        throw text.refuse("expected ',' or ']'");
      }
    }

    private void readOne() {
      if (text.take('?')) {
        tests.add(filter());
      } else if (text.atQuote()) {
        names.add(text.quotedName());
      } else if (text.peek() == ':' || text.atInteger()) {
        slices.add(indexOrSlice());
      } else if (text.take('*')) {
        wildcards++;
      } else {
        throw text.refuse("expected a quoted name, an index, a slice, a filter or '*'");
      }
    }
  }

  private Filter filter() {
    if (text.length() > MAX_LENGTH_WITH_FILTER) {
      throw PathText.refuse(
          MAX_LENGTH_WITH_FILTER,
          "a path with a filter cannot have more than " + MAX_LENGTH_WITH_FILTER + " characters");
    }
    text.skipBlanks();
    return filters.or();
  }

  private Slice indexOrSlice() {
    boolean hasStart = text.atInteger();
    long start = integerOr(0);
    if (!text.take(':')) {
      return Slice.only(start);
    }
    long end = integerOr(Slice.OPEN);
    long step = text.take(':') ? integerOr(1) : 1;
    return new Slice(hasStart || step >= 0 ? start : -1, end, step, /* isIndex= */ false);
  }

  private long integerOr(long absent) {
    text.skipBlanks();
    long value = text.atInteger() ? text.integer() : absent;
    text.skipBlanks();
    return value;
  }
}
