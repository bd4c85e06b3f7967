package dev.sluice.json.internal.query;

import java.util.List;

/**
 * A compiled path, or a query within a filter.
 *
 * @param fromRoot whether it starts at the top-level value, and not at a filter's candidate
 * @param filtersUseRoot whether any of its filters, however deep, has a query that does
 */
public record Query(boolean fromRoot, List<Segment> segments, boolean filtersUseRoot) {
  public boolean isSingular() {
    return segments.stream().allMatch(Segment::isSingular);
  }
}
