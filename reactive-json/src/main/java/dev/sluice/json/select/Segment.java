package dev.sluice.json.select;

import dev.sluice.json.internal.read.Cursor;
import java.util.List;

/**
 * One step of a path: the union of its selectors.
 *
 * @param descendant whether it applies at every depth below, and not only to children
 * @param anyName whether it takes every member of an object
 */
record Segment(boolean descendant, boolean anyName, List<String> names, List<Slice> slices) {
  /** The indexes from {@code start} up to but not including {@code end}. */
  record Slice(long start, long end, long step, boolean isIndex) {
    Slice(long start, long end, long step) {
      this(start, end, step, false);
    }

    static final Slice ALL = new Slice(0, Long.MAX_VALUE, 1);

    static Slice only(long index) {
      return new Slice(index, index + 1, 1, true);
    }

    /** A step of 0 selects nothing (RFC 9535 section 2.3.4.2.2). */
    boolean contains(long index) {
      return index >= start
          && index < end
          && (step == 1 || (step > 0 && (index - start) % step == 0));
    }
  }

  boolean isSingular() {
    return !descendant
        && !anyName
        && names.size() + slices.size() == 1
        && slices.stream().allMatch(Slice::isIndex);
  }

  /** Whether it takes the member whose name is the cursor's current token. */
  boolean takesMember(Cursor cursor) {
    for (int i = 0; i < names.size(); i++) {
      if (cursor.textEquals(names.get(i))) {
        return true;
      }
    }
    return anyName;
  }

  boolean takesElement(long index) {
    for (int i = 0; i < slices.size(); i++) {
      if (slices.get(i).contains(index)) {
        return true;
      }
    }
    return false;
  }
}
