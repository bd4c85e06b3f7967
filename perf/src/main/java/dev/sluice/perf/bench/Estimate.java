package dev.sluice.perf.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Statistics;

/** A measured quantity, and its error as a fraction of it. */
record Estimate(double value, double error) {
  private static final double CONFIDENCE = 0.95;

  /** The mean of some samples. With fewer than three, its error is not a number. */
  static Estimate of(DoubleStream samples) {
    Statistics values = new ListStatistics(samples.toArray());
    return new Estimate(values.getMean(), values.getMeanErrorAt(CONFIDENCE) / values.getMean());
  }

  Estimate times(double factor) {
    return new Estimate(value * factor, error);
  }

  /** The parts come from the same JVMs, so their errors are not taken to cancel. */
  static Estimate geometricMean(List<Estimate> estimates) {
    double logs = estimates.stream().mapToDouble(e -> Math.log(e.value)).sum();
    double errors = estimates.stream().mapToDouble(Estimate::error).sum();
    return new Estimate(Math.exp(logs / estimates.size()), errors / estimates.size());
  }

  String asSpeed() {
    return String.format(Locale.ROOT, "%.0f +-%.0f", value, value * error);
  }

  String asRatio() {
    return String.format(Locale.ROOT, "%.2fx +-%.2f", value, value * error);
  }
}
