package dev.sluice.perf.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One contender's speed over that of the fastest of its peers. */
record Comparison(Race race, String label, Contender ours, List<Contender> peers) {
  Comparison(Race race, String label, Contender ours, Contender... peers) {
    this(race, label, ours, List.of(peers));
  }

  /** The ratio on one input, if both sides read it. */
  Optional<Estimate> on(Input input) {
    return peers.stream()
        .filter(peer -> race.ran(ours, input) && race.ran(peer, input))
        .map(peer -> race.ratio(ours, peer, input))
        .min(Comparator.comparingDouble(Estimate::value));
  }

  /** Scores the geometric mean of the ratios on {@code inputs}, if there are any. */
  void scoreMean(Scorecard card, String work, List<Input> inputs, double must, double goal) {
    List<Estimate> ratios = inputs.stream().flatMap(input -> on(input).stream()).toList();
    if (!ratios.isEmpty()) {
      card.atLeast(label + ", " + work, Estimate.geometricMean(ratios), must, goal);
    }
  }

  /** Scores the input with the lowest ratio, and names it. */
  void scoreWorst(Scorecard card, List<Input> inputs, double must, double goal) {
    inputs.stream()
        .filter(input -> on(input).isPresent())
        .min(Comparator.comparingDouble(input -> on(input).orElseThrow().value()))
        .ifPresent(worst -> scoreMean(card, "worst: " + worst.name(), List.of(worst), must, goal));
  }

  Table.Column column() {
    return new Table.Column(label, input -> on(input).map(Estimate::asRatio));
  }
}
