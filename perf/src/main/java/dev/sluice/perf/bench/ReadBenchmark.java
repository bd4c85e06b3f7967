package dev.sluice.perf.bench;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * One contender reading several inputs, the next of them in each iteration. So the JIT sees mixed
 * input, as it would in a server, and cannot specialise the code for one file.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class ReadBenchmark {
  /** Who reads. */
  @Param public Contender contender;

  /** The inputs, with spaces between them. */
  @Param("")
  public String inputs;

  /** The loopback port of the {@link Fork} that says when to go. */
  @Param("0")
  public int port;

  private Socket fork;
  private List<Sample> samples;
  private Values values;
  private Sample sample;
  private int turn;

  /** Loads the inputs, and reads each once so that the JIT's first profile has all of them. */
  @Setup
  public void load(Blackhole blackhole) throws IOException {
    samples = Stream.of(inputs.split(" ", -1)).map(Input::parse).map(Sample::new).toList();
    values = new Swallowed(blackhole);
    samples.forEach(each -> contender.read(each, values));
    fork = new Socket(InetAddress.getLoopbackAddress(), port);
  }

  /** Says that it is at rest, waits to be told to go, and moves on to the next input. */
  @Setup(Level.Iteration)
  public void takeTurn() throws IOException {
    fork.getOutputStream().write(0);
    if (fork.getInputStream().read() < 0) {
      throw new EOFException("the race was called off");
    }
    sample = samples.get(turn++ % samples.size());
  }

  /** Reads the input once. */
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
