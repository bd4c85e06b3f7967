package dev.sluice.perf.bench;

import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.util.Statistics;

/** A measured quantity, and its error as a fraction of it. Errors are taken to be independent. */
record Estimate(double value, double error) {
  private static final double CONFIDENCE = 0.95;

  static Estimate of(Statistics values) {
    return new Estimate(values.getMean(), values.getMeanErrorAt(CONFIDENCE) / values.getMean());
  }

  Estimate times(double factor) {
    return new Estimate(value * factor, error);
  }

  Estimate over(Estimate other) {
    return new Estimate(value / other.value, Math.hypot(error, other.error));
  }

  Estimate max(Estimate other) {
    return value >= other.value ? this : other;
  }

  static Estimate geometricMean(List<Estimate> estimates) {
    double logs = estimates.stream().mapToDouble(e -> Math.log(e.value)).sum();
    double squares = estimates.stream().mapToDouble(e -> e.error * e.error).sum();
    return new Estimate(Math.exp(logs / estimates.size()), Math.sqrt(squares) / estimates.size());
  }

  String asSpeed() {
    return String.format(Locale.ROOT, "%.0f +-%.0f", value, value * error);
  }

  String asRatio() {
    return String.format(Locale.ROOT, "%.2fx +-%.2f", value, value * error);
  }
}
