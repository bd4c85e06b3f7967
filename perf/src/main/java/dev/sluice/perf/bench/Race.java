package dev.sluice.perf.bench;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;
import picocli.CommandLine.Option;

/** Times contenders with JMH, each on one file in fresh JVMs. */
final class Race {
  private static final double CONFIDENCE = 0.95;

  @Option(names = "--forks", description = "JVMs for each contender and file (${DEFAULT-VALUE}).")
  int forks = 2;

  @Option(names = "--iterations", description = "Timed half seconds in each (${DEFAULT-VALUE}).")
  int iterations = 5;

  /** Megabytes a second. */
  Estimate time(Contender contender, List<Path> files, int index, Sample sample)
      throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(ReadBenchmark.class.getName())
            .param("contender", contender.name())
            .param("files", files.stream().map(Path::toString).collect(joining(File.pathSeparator)))
            .param("index", String.valueOf(index))
            .forks(forks)
            .warmupIterations(2)
            .warmupTime(TimeValue.milliseconds(500))
            .measurementIterations(iterations)
            .measurementTime(TimeValue.milliseconds(500))
            .jvmArgsAppend("-Xms1g", "-Xmx1g")
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    Statistics reads = new Runner(options).runSingle().getPrimaryResult().getStatistics();
    return new Estimate(
        reads.getMean() * sample.whole.length / 1e6,
        reads.getMeanErrorAt(CONFIDENCE) / reads.getMean());
  }
}
