package dev.sluice.json.internal.query;

/**
 * An array slice (RFC 9535 section 2.3.4), or one index. A negative bound counts from the end.
 *
 * @param end {@link #OPEN} if there is none
 */
public record Slice(long start, long end, long step, boolean isIndex) {
  public static final long OPEN = Long.MAX_VALUE;

  public static Slice only(long index) {
    return new Slice(index, index == -1 ? OPEN : index + 1, 1, true);
  }

  /** Whether it takes this element of an array of this length. A step of 0 takes nothing. */
  public boolean contains(long index, long length) {
    long first = start < 0 ? length + start : start;
    long stop = end < 0 ? length + end : end;
    if (step > 0) {
      first = Math.max(first, 0);
      return index >= first && index < stop && (step == 1 || (index - first) % step == 0);
    }
    first = Math.min(first, length - 1);
    return step < 0
        && index <= first
        && (end == OPEN || index > stop)
        && (first - index) % step == 0;
  }

  /** Whether {@link #contains} is the same for every length from {@code atLeast} on. */
  public boolean isDecided(long index, long atLeast) {
    long fromHere = atLeast - index;
    if (step == 0) {
      return true;
    } else if (step > 0) {
      if ((end >= 0 && index >= end)
          || (start >= 0 && (index < start || (index - start) % step != 0))) {
        return true;
      }
      return start < 0 ? fromHere > -start : end >= 0 || fromHere > -end;
    } else if ((start >= 0 && index > start) || (end >= 0 && end != OPEN && index <= end)) {
      return true;
    } else if (end < 0) {
      return fromHere >= -end;
    }
    return start >= 0 ? step == -1 || atLeast > start : step == -1 && fromHere >= -start;
  }

  /** Whether what it takes can depend on elements that come later. */
  public boolean needsLaterElements() {
    return step > 0 ? start < 0 || end < 0 : step < -1 || (step == -1 && (start < -1 || end < 0));
  }

  /**
   * Whether that goes for any number of elements, as when every second one from the end is taken.
   */
  public boolean needsLength() {
    return step < -1 && start < 0 && end >= 0;
  }
}
