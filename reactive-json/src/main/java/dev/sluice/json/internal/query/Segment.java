package dev.sluice.json.internal.query;

import java.util.List;

/**
 * One step of a path: the union of its selectors.
 *
 * @param descendant whether it applies at every depth below, and not only to children
 * @param wildcards how many it has, which only {@code count} can tell from one
 */
public record Segment(
    boolean descendant,
    int wildcards,
    List<String> names,
    List<Slice> slices,
    List<Filter> filters) {

  public boolean isSingular() {
    return !descendant
        && wildcards == 0
        && filters.isEmpty()
        && names.size() + slices.size() == 1
        && slices.stream().allMatch(Slice::isIndex);
  }

  /** Whether it can take anything in an array, or below one. */
  public boolean looksInArrays() {
    return descendant || wildcards > 0 || !slices.isEmpty() || !filters.isEmpty();
  }

  /** Leaves its filters aside. */
  public boolean takesElement(long index, long length) {
    for (int i = 0; i < slices.size(); i++) {
      if (slices.get(i).contains(index, length)) {
        return true;
      }
    }
    return wildcards > 0;
  }

  /** See {@link Slice#isDecided}. */
  public boolean isDecided(long index, long atLeast) {
    for (int i = 0; i < slices.size(); i++) {
      if (!slices.get(i).isDecided(index, atLeast)) {
        return false;
      }
    }
    return true;
  }

  public boolean needsLaterElements() {
    return slices.stream().anyMatch(Slice::needsLaterElements);
  }

  public boolean needsLength() {
    return slices.stream().anyMatch(Slice::needsLength);
  }
}
