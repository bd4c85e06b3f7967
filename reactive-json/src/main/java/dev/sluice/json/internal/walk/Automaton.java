package dev.sluice.json.internal.walk;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.query.Query;
import dev.sluice.json.internal.query.Segment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Several paths laid end to end as one row of states. A state is how far a path has matched: the
 * one after it is a segment further, and each path's last has matched it all.
 */
public final class Automaton {
  // What a state's segment needs of the container that it is applied to.
  static final int LOOKS_IN_ARRAYS = 1;
  static final int FILTERS = 2;
  static final int LATER_ELEMENTS = 4;
  static final int LENGTH = 8;

  final boolean usesRoot;

  /** The states of a top-level value. */
  final int[] starts;

  /** For each state, the segment to match next, or null where the path is complete. */
  private final @Nullable Segment[] segments;

  private final int[] needs;
  private final int[] paths;

  public Automaton(List<Query> queries) {
    int size = 0;
    for (Query query : queries) {
      size += query.segments().size() + 1;
    }
    this.segments = new Segment[size];
    this.needs = new int[size];
    this.paths = new int[size];
    this.starts = new int[queries.size()];
    boolean anyUsesRoot = false;
    int state = 0;
    for (int path = 0; path < starts.length; path++) {
      starts[path] = state;
      anyUsesRoot |= queries.get(path).filtersUseRoot();
      for (Segment segment : queries.get(path).segments()) {
        needs[state] = needsOf(segment);
        paths[state] = path;
        segments[state++] = segment;
      }
      paths[state++] = path;
    }
    this.usesRoot = anyUsesRoot;
  }

  private static int needsOf(Segment segment) {
    return (segment.looksInArrays() ? LOOKS_IN_ARRAYS : 0)
        | (segment.filters().isEmpty() ? 0 : FILTERS)
        | (segment.needsLaterElements() ? LATER_ELEMENTS : 0)
        | (segment.needsLength() ? LENGTH : 0);
  }

  int size() {
    return segments.length;
  }

  boolean isComplete(int state) {
    return segments[state] == null;
  }

  Segment segment(int state) {
    return requireNonNull(segments[state]);
  }

  int needs(int state) {
    return needs[state];
  }

  /** The index of the path that a state belongs to. */
  int path(int state) {
    return paths[state];
  }
}
