package dev.sluice.perf.load;

import static java.util.stream.Collectors.joining;

import dev.sluice.perf.load.Run.Check;
import dev.sluice.perf.load.Run.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.util.ListStatistics;

/** How one server stands against stock Reactor Netty in {@link Steady}, over all its forks. */
final class Standing {
  private static final double TARGET = 0.90;

  private final List<Fork> forks = new ArrayList<>();

  /**
   * What one JVM did.
   *
   * @param rate requests a second over all its turns
   * @param ratio that rate over stock's in the same fork
   * @param cpu the time that all its threads took
   */
  record Fork(Result result, double rate, double ratio, Duration cpu) {}

  void add(Fork fork) {
    forks.add(fork);
  }

  /** Returns the forks as one result, which has the first one's trace of descriptors. */
  Result result() {
    var tally = new Tally();
    var rates = new ListStatistics();
    var ratios = new ListStatistics();
    Duration cpu = Duration.ZERO;
    for (Fork fork : forks) {
      tally.addAll(fork.result.tally());
      rates.addValue(fork.rate);
      ratios.addValue(fork.ratio);
      cpu = cpu.plus(fork.cpu);
    }
    double ratio = ratios.getMean();
    double error = ratios.getMeanErrorAt(0.95);
    var figures = new LinkedHashMap<String, String>();
    figures.put("requests/s", String.format(Locale.ROOT, "%,.0f", rates.getMean()));
    figures.put("of stock", percent(ratio));
    figures.put(
        "95% interval",
        Double.isNaN(error) ? "-" : percent(ratio - error) + " to " + percent(ratio + error));
    figures.put(
        "CPU a request",
        String.format(Locale.ROOT, "%.1f us", cpu.toNanos() / 1e3 / tally.total()));

    List<Check> checks = new ArrayList<>();
    String each = forks.stream().map(fork -> percent(fork.ratio)).collect(joining(", "));
    checks.add(
        new Check(
            "at least 90% of stock's requests a second",
            percent(ratio) + ", the mean of " + each, ratio >= TARGET));
    checks.addAll(checksOfEveryFork());
    Result first = forks.get(0).result;
    return new Result(
        first.contender(),
        first.label(),
        tally,
        figures,
        checks,
        first.limit(),
        first.descriptors());
  }

  /** Each check once: as the first fork to miss it found it, or else as the last fork did. */
  private List<Check> checksOfEveryFork() {
    var byTarget = new LinkedHashMap<String, Check>();
    for (Fork fork : forks) {
      for (Check check : fork.result.checks()) {
        byTarget.merge(check.target(), check, (earlier, later) -> earlier.met() ? later : earlier);
      }
    }
    return List.copyOf(byTarget.values());
  }

  private static String percent(double ratio) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * ratio);
  }
}
