package dev.sluice.json.internal.walk;

import dev.sluice.json.internal.query.Query;
import dev.sluice.json.internal.query.Segment;
import java.util.List;

/** A path whose first match, within an ancestor of each match of another, goes with that match. */
public record ContextPath(String label, NamedQuery path) {
  /**
   * Returns how many leading segments it shares with a path. They name the ancestor.
   *
   * @throws IllegalArgumentException if a match could not be traced to one ancestor
   */
  public int sharedWith(NamedQuery other) {
    List<Segment> mine = path.query().segments();
    List<Segment> theirs = other.query().segments();
    int shared = 0;
    while (shared < mine.size()
        && shared < theirs.size()
        && mine.get(shared).equals(theirs.get(shared))) {
      shared++;
    }
    boolean nests = mine.stream().limit(shared).anyMatch(Segment::descendant);
    if (nests && (descendsLate(path.query(), shared) || descendsLate(other.query(), shared))) {
      throw new IllegalArgumentException(
          "%s and %s share a part with '..', so they can have another only straight after that part"
              .formatted(path.text(), other.text()));
    }
    return shared;
  }

  private static boolean descendsLate(Query query, int shared) {
    return query.segments().stream().skip(shared + 1L).anyMatch(Segment::descendant);
  }
}
