package dev.sluice.perf.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One contender reading one file, in a JVM that has first seen it read all of the files. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class ReadBenchmark {
  private static final Duration MIXED_WARM_UP = Duration.ofSeconds(3);

  /** Who reads. */
  @Param public Contender contender;

  /** Every file of the run, joined as in a class path. */
  @Param("")
  public String files;

  /** Which of them is timed. */
  @Param("0")
  public int index;

  private Sample sample;
  private Values values;

  /** Warms up on mixed input, so that the JIT cannot specialise the code for one file. */
  @Setup
  public void warmUp(Blackhole blackhole) throws IOException {
    List<Sample> samples = new ArrayList<>();
    for (String file : files.split(File.pathSeparator, -1)) {
      samples.add(Sample.load(Path.of(file)));
    }
    sample = samples.get(index);
    values = new Swallowed(blackhole);
    long deadline = System.nanoTime() + MIXED_WARM_UP.toNanos();
    do {
      samples.forEach(each -> contender.read(each, values));
    } while (System.nanoTime() - deadline < 0);
  }

  /** Reads the file once. */
  @Benchmark
  public void read() {
    contender.read(sample, values);
  }

  private record Swallowed(Blackhole blackhole) implements Values {
    @Override
    public void text(String text) {
      blackhole.consume(text);
    }

    @Override
    public void integer(long value) {
      blackhole.consume(value);
    }

    @Override
    public void real(double value) {
      blackhole.consume(value);
    }

    @Override
    public void other(Object value) {
      blackhole.consume(value);
    }
  }
}
