package dev.sluice.perf.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One contender in a JVM of its own, where JMH runs each iteration only when it is told to. */
final class Fork implements AutoCloseable {
  static final int WARM_UP_ROUNDS = 8;
  private static final int LEAST_WARM_UP_MILLIS = 3500;

  /** The timed rounds, the length of a turn, and how long each input is read before them. */
  record Schedule(int rounds, int turnMillis, int warmUpMillis) {}

  static {
    // JMH's lock keeps benchmarks from running at once, which taking turns does here.
    System.setProperty("jmh.ignoreLock", "true");
  }

  final Contender contender;
  final List<Input> inputs;
  private final FutureTask<RunResult> run;
  private final Socket socket;

  /** Starts the JVM and waits until it is ready. A round is a turn at each input, in order. */
  Fork(Contender contender, List<Input> inputs, Schedule schedule) throws IOException {
    this.contender = contender;
    this.inputs = inputs;
    ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    Options options = options(listener.getLocalPort(), schedule);
    run = new FutureTask<>(() -> runAndClose(options, listener));
    new Thread(run, contender.name()).start();
    try (listener) {
      socket = listener.accept();
    } catch (IOException e) {
      result(); // A fork that fails to start closes the listener, and has the real cause.
      throw e;
    }
    awaitRest();
  }

  /** Lets the fork read its next input, and waits until it has. */
  void takeTurn() throws IOException {
    socket.getOutputStream().write(0);
    awaitRest();
  }

  /** After the last turn, the reads a second of each input in each timed round. */
  Map<Input, double[]> readsPerSecond() throws IOException {
    double[] turns =
        result().getBenchmarkResults().stream()
            .flatMap(result -> result.getIterationResults().stream())
            .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
            .toArray();
    Map<Input, double[]> rates = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      IntStream own = IntStream.iterate(i, at -> at < turns.length, at -> at + inputs.size());
      rates.put(inputs.get(i), own.mapToDouble(at -> turns[at]).toArray());
    }
    return rates;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private void awaitRest() throws IOException {
    if (socket.getInputStream().read() < 0) {
      result(); // The JVM has ended, which before its last turn is a failure.
    }
  }

  private RunResult result() throws IOException {
    try {
      return run.get();
    } catch (ExecutionException e) {
      throw new IOException(contender.label + " failed", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while " + contender.label + " ran", e);
    }
  }

  private static RunResult runAndClose(Options options, ServerSocket listener)
      throws IOException, RunnerException {
    try (listener) {
      return new Runner(options).runSingle();
    }
  }

  private Options options(int port, Schedule schedule) {
    int warmUpTurns = WARM_UP_ROUNDS * inputs.size();
    int warmUpMillis = Math.max(LEAST_WARM_UP_MILLIS, schedule.warmUpMillis * inputs.size());
    return new OptionsBuilder()
        .include(ReadBenchmark.class.getName())
        .param("contender", contender.name())
        .param("inputs", inputs.stream().map(Input::word).collect(joining(" ")))
        .param("port", Integer.toString(port))
        .forks(1)
        .warmupIterations(warmUpTurns)
        .warmupTime(TimeValue.microseconds(1000L * warmUpMillis / warmUpTurns))
        .measurementIterations(schedule.rounds * inputs.size())
        .measurementTime(TimeValue.milliseconds(schedule.turnMillis))
        .jvmArgsAppend("-Xmx1g", "-Xmn64m")
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT)
        .build();
  }
}
