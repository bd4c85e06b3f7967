package dev.sluice.perf.load;

import java.time.Duration;
import java.util.Arrays;
import org.HdrHistogram.Histogram;

/** The outcomes of many requests, and how long the served ones took. */
final class Tally {
  private final long[] counts = new long[Outcome.values().length];
  private final Histogram nanos = new Histogram(3);

  void add(Client client) {
    add(client.outcome(), client.outcome() == Outcome.SERVED ? client.nanosTaken() : 0);
  }

  @SuppressWarnings("EnumOrdinal") // An EnumMap would box a count for every request.
  void add(Outcome outcome, long nanosTaken) {
    counts[outcome.ordinal()]++;
    if (outcome == Outcome.SERVED) {
      nanos.recordValue(nanosTaken);
    }
  }

  void addAll(Tally other) {
    Arrays.setAll(counts, i -> counts[i] + other.counts[i]);
    nanos.add(other.nanos);
  }

  @SuppressWarnings("EnumOrdinal")
  long count(Outcome outcome) {
    return counts[outcome.ordinal()];
  }

  long served() {
    return count(Outcome.SERVED);
  }

  long total() {
    return Arrays.stream(counts).sum();
  }

  void clear() {
    Arrays.fill(counts, 0);
    nanos.reset();
  }

  Duration latency(double percentile) {
    return Duration.ofNanos(nanos.getValueAtPercentile(percentile));
  }
}
