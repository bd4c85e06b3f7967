package dev.sluice.http.admin;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.GateState;
import dev.sluice.http.ingest.Ingest;
import dev.sluice.http.ingest.StreamTotals;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The last few minutes, so that the page has a past to show from the moment it is opened. */
final class History {
  static final Duration PERIOD = Duration.ofSeconds(1);

  private static final int SAMPLES = 300;
  private static final int RATE_SAMPLES = 5;

  /** The gate at one moment, and whether it was shut at any time since the one before. */
  record Sample(long epochMillis, long descriptors, long limit, boolean wasShut) {}

  private record Counts(long nanos, Map<String, Long> accepted) {}

  private final Ingest ingest;
  private final AcceptGate gate;
  private final Deque<Sample> samples = new ArrayDeque<>();
  private final Deque<Counts> counts = new ArrayDeque<>();
  private long timesShut;

  History(Ingest ingest, AcceptGate gate) {
    this.ingest = ingest;
    this.gate = gate;
    sample();
  }

  synchronized void sample() {
    GateState state = gate.state();
    boolean wasShut = !state.isOpen() || state.totals().timesShut() > timesShut;
    timesShut = state.totals().timesShut();
    long now = System.currentTimeMillis();
    keep(
        samples,
        new Sample(now, state.openDescriptors(), state.descriptorLimit(), wasShut),
        SAMPLES);
    Map<String, Long> accepted =
        ingest.streams().stream()
            .collect(Collectors.toMap(StreamTotals::name, StreamTotals::accepted));
    keep(counts, new Counts(System.nanoTime(), accepted), RATE_SAMPLES);
  }

  synchronized List<Sample> samples() {
    return List.copyOf(samples);
  }

  /** The stream's records a second, over the last few seconds. */
  synchronized long rate(StreamTotals stream) {
    Counts oldest = counts.getFirst();
    double seconds = Math.max(1, (System.nanoTime() - oldest.nanos) / 1e9);
    return Math.round(
        (stream.accepted() - oldest.accepted.getOrDefault(stream.name(), 0L)) / seconds);
  }

  private static <T> void keep(Deque<T> latest, T next, int most) {
    if (latest.size() == most) {
      latest.removeFirst();
    }
    latest.addLast(next);
  }
}
