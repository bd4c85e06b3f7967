package dev.sluice.json.select;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Several paths laid end to end as one row of states. A state is how far a path has matched: the
 * one after it is a segment further, and each path's last has matched it all.
 */
final class Automaton {
  /** For each state, the segment to match next, or null where the path is complete. */
  private final @Nullable Segment[] segments;

  private final String[] paths;
  private final int[] starts;

  Automaton(List<JsonPath> paths) {
    int size = paths.stream().mapToInt(path -> path.segments().size() + 1).sum();
    this.segments = new Segment[size];
    this.paths = new String[size];
    this.starts = new int[paths.size()];
    int state = 0;
    for (int i = 0; i < starts.length; i++) {
      starts[i] = state;
      for (Segment segment : paths.get(i).segments()) {
        segments[state++] = segment;
      }
      this.paths[state++] = paths.get(i).toString();
    }
  }

  int size() {
    return segments.length;
  }

  /** The states of a top-level value. */
  int[] starts() {
    return starts;
  }

  boolean isComplete(int state) {
    return segments[state] == null;
  }

  Segment segment(int state) {
    return requireNonNull(segments[state]);
  }

  /** The path that a complete state has matched. */
  String path(int state) {
    return paths[state];
  }
}
