package dev.sluice.http.gate.internal;

import java.time.Duration;

/**
 * The open count as last taken, plus the descriptors known to have been opened since. Closes are
 * credited only by the next count, because a descriptor may outlive its channel by a moment: the
 * figure errs high. The {@link Budget}'s lock guards it.
 */
final class DescriptorCount {
  private static final long FRESH = Duration.ofMillis(1).toNanos();

  private final DescriptorSource source;
  private long everOpened;
  private long known;
  private Count last;

  /** One count, with the opens that were known before it began. */
  record Count(long open, long limit, long openedBefore, long takenAt) {}

  DescriptorCount(DescriptorSource source) {
    this.source = source;
    this.last = take(0, 0);
  }

  /** Counts, which may be slow. Reads none of the guarded state, so needs no lock. */
  Count take(long openedBefore, long knownBefore) {
    long open = source.open(knownBefore);
    return new Count(open, source.limit(), openedBefore, System.nanoTime());
  }

  void adopt(Count count) {
    last = count;
  }

  /** Counts again if that takes constant time. */
  void refresh() {
    if (source.isCheap()) {
      last = new Count(source.open(known), last.limit, everOpened, System.nanoTime());
    }
  }

  boolean isFresh() {
    return System.nanoTime() - last.takenAt < FRESH;
  }

  /** Notes that this many were opened, or closed if it is negative. */
  void change(long descriptors) {
    everOpened += Math.max(0, descriptors);
    known += descriptors;
  }

  long everOpened() {
    return everOpened;
  }

  /** Returns how many the gates know of: their connections, and the reserves that are in use. */
  long known() {
    return known;
  }

  long open() {
    return last.open == DescriptorSource.ALL
        ? last.limit
        : last.open + everOpened - last.openedBefore;
  }

  long limit(GateSettings settings) {
    return last.limit == DescriptorSource.UNKNOWN ? settings.fallbackLimit : last.limit;
  }
}
