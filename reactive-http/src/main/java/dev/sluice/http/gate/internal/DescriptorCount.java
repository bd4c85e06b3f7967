package dev.sluice.http.gate.internal;

import java.time.Duration;

/**
 * The open count as last taken, plus the connections accepted since. Closes are credited only by
 * the next count, because a descriptor may outlive its channel by a moment: the figure errs high.
 * The {@link Budget}'s lock guards it.
 */
final class DescriptorCount {
  private static final long FRESH = Duration.ofMillis(1).toNanos();

  private final DescriptorSource source;
  private long accepted;
  private long connections;
  private Count last;

  /** One count, with the accepts that came before it began. */
  record Count(long open, long limit, long acceptedBefore, long takenAt) {}

  DescriptorCount(DescriptorSource source) {
    this.source = source;
    this.last = take(0, 0);
  }

  /** Counts, which may be slow. Reads none of the guarded state, so needs no lock. */
  Count take(long acceptedBefore, long connectionsBefore) {
    long open = source.open(connectionsBefore);
    return new Count(open, source.limit(), acceptedBefore, System.nanoTime());
  }

  void adopt(Count count) {
    last = count;
  }

  /** Counts again if that takes constant time. */
  void refresh() {
    if (source.isCheap()) {
      last = new Count(source.open(connections), last.limit, accepted, System.nanoTime());
    }
  }

  boolean isFresh() {
    return System.nanoTime() - last.takenAt < FRESH;
  }

  void connectionAccepted() {
    accepted++;
    connections++;
  }

  void connectionClosed() {
    connections--;
  }

  long accepted() {
    return accepted;
  }

  long connections() {
    return connections;
  }

  long open() {
    return last.open == DescriptorSource.ALL
        ? last.limit
        : last.open + accepted - last.acceptedBefore;
  }

  long limit(GateSettings settings) {
    return last.limit == DescriptorSource.UNKNOWN ? settings.fallbackLimit : last.limit;
  }
}
