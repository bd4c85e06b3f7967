package dev.sluice.perf.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.util.ListStatistics;
import picocli.CommandLine.Option;

/**
 * Times contenders beside each other. On a shared host a neighbour can take half a core's speed for
 * minutes, so speeds compare only if they were taken within a moment. In each heat, therefore,
 * every contender has a JVM, and they read each input one straight after another.
 *
 * <p>A heat's figure is the median of its rounds. Errors are taken across heats, since two JVMs
 * compile the same code differently.
 */
final class Race {
  private record Entry(Contender contender, Input input) {}

  @Option(names = "--forks", description = "JVMs for each contender (${DEFAULT-VALUE}).")
  int forks = 3;

  @Option(names = "--rounds", description = "Timed turns of each input in each (${DEFAULT-VALUE}).")
  int rounds = 9;

  @Option(names = "--millis", description = "The length of a turn (${DEFAULT-VALUE}).")
  int millis = 15;

  @Option(
      names = "--warm-up",
      paramLabel = "MILLIS",
      description = "Untimed reading of each input in each JVM (${DEFAULT-VALUE}).")
  int warmUpMillis;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "CONTENDER",
      description = "Run only these, of ${COMPLETION-CANDIDATES}.")
  List<Contender> only = new ArrayList<>();

  private final Map<Contender, List<Input>> field = new LinkedHashMap<>();
  private final List<Input> order = new ArrayList<>();

  /** For each heat, the reads a second in each round. */
  private final List<Map<Entry, double[]>> heats = new ArrayList<>();

  private final Map<Input, Integer> sizes = new HashMap<>();

  Race(int warmUpMillis) {
    this.warmUpMillis = warmUpMillis;
  }

  boolean admits(Contender contender) {
    return only.isEmpty() || only.contains(contender);
  }

  void enter(Contender contender, List<Input> inputs) {
    inputs.stream().filter(input -> !order.contains(input)).forEachOrdered(order::add);
    if (admits(contender) && !inputs.isEmpty()) {
      field.put(contender, order.stream().filter(inputs::contains).toList());
    }
  }

  void run() throws IOException {
    if (field.isEmpty()) {
      throw new IOException("no contender of this benchmark has anything to read");
    }
    Fork.Schedule schedule = new Fork.Schedule(rounds, millis, warmUpMillis);
    for (int heat = 1; heat <= forks; heat++) {
      System.err.printf("heat %d of %d%n", heat, forks);
      List<Fork> running = new ArrayList<>();
      try {
        for (Map.Entry<Contender, List<Input>> entrant : field.entrySet()) {
          running.add(new Fork(entrant.getKey(), entrant.getValue(), schedule));
        }
        heats.add(heat(running));
      } finally {
        for (Fork fork : running) {
          fork.close();
        }
      }
    }
  }

  private Map<Entry, double[]> heat(List<Fork> running) throws IOException {
    for (int round = -Fork.WARM_UP_ROUNDS; round < rounds; round++) {
      for (Input input : order) {
        for (Fork fork : running) {
          if (fork.inputs.contains(input)) {
            fork.takeTurn();
          }
        }
      }
    }
    Map<Entry, double[]> heat = new HashMap<>();
    for (Fork fork : running) {
      fork.readsPerSecond().forEach((in, rates) -> heat.put(new Entry(fork.contender, in), rates));
    }
    return heat;
  }

  boolean ran(Contender contender, Input input) {
    return field.getOrDefault(contender, List.of()).contains(input);
  }

  /** Megabytes a second. */
  Estimate speed(Contender contender, Input input) {
    Entry entry = new Entry(contender, input);
    return Estimate.of(heats.stream().mapToDouble(heat -> median(requireNonNull(heat.get(entry)))))
        .times(size(input) / 1e6);
  }

  /** One contender's speed over another's, round by round. */
  Estimate ratio(Contender ours, Contender peer, Input input) {
    return ratio(new Entry(ours, input), new Entry(peer, input));
  }

  /** A contender's speed on one input over its speed on another, round by round. */
  Estimate ratio(Contender contender, Input one, Input other) {
    return ratio(new Entry(contender, one), new Entry(contender, other))
        .times((double) size(one) / size(other));
  }

  private Estimate ratio(Entry above, Entry below) {
    return Estimate.of(
        heats.stream()
            .mapToDouble(
                heat ->
                    medianRatio(requireNonNull(heat.get(above)), requireNonNull(heat.get(below)))));
  }

  private int size(Input input) {
    return sizes.computeIfAbsent(input, in -> Sample.read(in).length * in.copies());
  }

  private static double medianRatio(double[] above, double[] below) {
    return median(IntStream.range(0, above.length).mapToDouble(i -> above[i] / below[i]).toArray());
  }

  private static double median(double[] values) {
    return new ListStatistics(values).getPercentile(50);
  }
}
