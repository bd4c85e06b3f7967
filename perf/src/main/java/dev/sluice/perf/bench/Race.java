package dev.sluice.perf.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;
import picocli.CommandLine.Option;

/**
 * Times contenders with JMH. They take turns, a fork each, so that drift falls on all alike. On a
 * shared host a neighbour can take a third of a core's speed for seconds on end, so of each fork's
 * turns at an input only the fastest quarter count.
 */
final class Race {
  private static final int WARM_UP_MILLIS = 3500;
  private static final int WARM_UP_ROUNDS = 8;

  private record Entry(Contender contender, Input input) {}

  @Option(names = "--forks", description = "JVMs for each contender (${DEFAULT-VALUE}).")
  int forks = 3;

  @Option(names = "--rounds", description = "Timed turns of each input in each (${DEFAULT-VALUE}).")
  int rounds = 12;

  @Option(names = "--millis", description = "The length of a turn (${DEFAULT-VALUE}).")
  int millis = 50;

  private final Map<Contender, List<Input>> field = new LinkedHashMap<>();
  private final Map<Entry, ListStatistics> readsPerSecond = new HashMap<>();
  private final Map<Input, Integer> sizes = new HashMap<>();

  void enter(Contender contender, List<Input> inputs) {
    if (!inputs.isEmpty()) {
      field.put(contender, inputs);
    }
  }

  void run() throws RunnerException {
    for (int fork = 1; fork <= forks; fork++) {
      for (Map.Entry<Contender, List<Input>> entrant : field.entrySet()) {
        System.err.printf("fork %d of %d: %s%n", fork, forks, entrant.getKey().label);
        fork(entrant.getKey(), entrant.getValue());
      }
    }
  }

  boolean ran(Contender contender, Input input) {
    return readsPerSecond.containsKey(new Entry(contender, input));
  }

  /** Megabytes a second. */
  Estimate speed(Contender contender, Input input) {
    int size = sizes.computeIfAbsent(input, in -> Sample.read(in).length * in.copies());
    return Estimate.of(requireNonNull(readsPerSecond.get(new Entry(contender, input))))
        .times(size / 1e6);
  }

  private void fork(Contender contender, List<Input> inputs) throws RunnerException {
    int warmUpTurns = WARM_UP_ROUNDS * inputs.size();
    Options options =
        new OptionsBuilder()
            .include(ReadBenchmark.class.getName())
            .param("contender", contender.name())
            .param("inputs", inputs.stream().map(Input::word).collect(joining(" ")))
            .forks(1)
            .warmupIterations(warmUpTurns)
            .warmupTime(TimeValue.microseconds(1000L * WARM_UP_MILLIS / warmUpTurns))
            .measurementIterations(rounds * inputs.size())
            .measurementTime(TimeValue.milliseconds(millis))
            .jvmArgsAppend("-Xmx1g", "-Xmn64m")
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    List<Double> turns =
        new Runner(options)
            .runSingle().getBenchmarkResults().stream()
                .flatMap(result -> result.getIterationResults().stream())
                .map(iteration -> iteration.getPrimaryResult().getScore())
                .toList();
    for (int i = 0; i < inputs.size(); i++) {
      Entry entry = new Entry(contender, inputs.get(i));
      IntStream.iterate(i, turn -> turn < turns.size(), turn -> turn + inputs.size())
          .mapToObj(turns::get)
          .sorted(Comparator.reverseOrder())
          .limit(Math.max(1, rounds / 4))
          .forEach(readsPerSecond.computeIfAbsent(entry, unseen -> new ListStatistics())::addValue);
    }
  }
}
