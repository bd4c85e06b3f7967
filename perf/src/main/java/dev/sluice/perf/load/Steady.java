package dev.sluice.perf.load;

import dev.sluice.perf.load.Client.Request;
import dev.sluice.perf.load.Run.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * {@code perf/run steady}: what the gate and the deadlines cost when nothing is wrong.
 *
 * <p>A machine's speed drifts by more than the difference in question. So all servers stay up and
 * take short turns, and each turn is compared with stock Reactor Netty's in the same round.
 */
@Command(
    name = "steady",
    description =
        "64 clients ask for one byte as fast as they can, far below the limit, with and without"
            + " keep-alive.")
public final class Steady extends Scenario {
  private static final int CLIENTS = 64;
  private static final double TARGET = 0.97;
  private static final Duration TURN = Duration.ofMillis(50);

  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** One event loop against the one thread of load, so that each has a core of its own. */
  private static final String ONE_LOOP = "-Dreactor.netty.ioWorkerCount=1";

  @Option(names = "--rounds", description = "Measured turns a server. Default: ${DEFAULT-VALUE}.")
  int rounds = 400;

  @Option(names = "--warm-up", description = "Turns before those. Default: ${DEFAULT-VALUE}.")
  int warmUp = 300;

  @Option(
      names = "--modes",
      split = ",",
      paramLabel = "MODE",
      description = "Which to run, of ${COMPLETION-CANDIDATES}. Default: both.")
  Set<Mode> modes = EnumSet.allOf(Mode.class);

  enum Mode {
    KEEP_ALIVE,
    CLOSE;

    Request request() {
      return this == CLOSE ? Request.get("/").closing() : Request.get("/");
    }

    @Override
    public String toString() {
      return this == CLOSE ? "close" : "keep-alive";
    }
  }

  Steady() {}

  @Override
  Plan plan() {
    return new Plan(12_000, 0, Duration.ZERO);
  }

  @Override
  List<Result> measure() throws IOException {
    if (!contenders.contains(Contender.STOCK) || rounds < 1) {
      throw new IllegalArgumentException("steady needs stock among --servers, and a round or more");
    }
    var results = new ArrayList<Result>();
    for (Mode mode : modes) {
      results.addAll(compare(mode));
    }
    return results;
  }

  private List<Result> compare(Mode mode) throws IOException {
    var servers = new ArrayList<ServerProcess>();
    try {
      var entrants = new ArrayList<Entrant>();
      for (Contender contender : contenders) {
        servers.add(start(contender, ONE_LOOP));
        entrants.add(new Entrant(servers.get(servers.size() - 1), mode));
      }
      var order = new ArrayList<>(entrants);
      var random = new Random(1);
      for (int round = -warmUp; round < rounds; round++) {
        if (round == 0) {
          entrants.forEach(Entrant::endWarmUp);
        }
        Collections.shuffle(order, random);
        for (Entrant entrant : order) {
          entrant.turn();
        }
      }
      Entrant stock =
          entrants.stream().filter(e -> e.server.contender() == Contender.STOCK).findAny().get();
      var results = new ArrayList<Result>();
      for (Entrant entrant : entrants) {
        results.add(entrant.resultBeside(stock));
      }
      return results;
    } finally {
      servers.forEach(ServerProcess::close);
    }
  }

  /** One server's turns. */
  private static final class Entrant {
    private final ServerProcess server;
    private final Run run;
    private final Tally tally = new Tally();
    private final List<Double> rates = new ArrayList<>();
    private final Crowd crowd;
    private Duration cpuAtStart = Duration.ZERO;

    Entrant(ServerProcess server, Mode mode) throws IOException {
      this.server = server;
      this.run = new Run(server, server.contender() + ", " + mode);
      this.crowd = new Crowd(server);
      for (int i = 0; i < CLIENTS; i++) {
        crowd.loop(mode.request(), tally);
      }
      crowd.finish(PATIENCE);
    }

    void endWarmUp() {
      tally.clear();
      rates.clear();
      cpuAtStart = server.cpuTime();
    }

    void turn() throws IOException {
      long servedBefore = tally.served();
      long start = System.nanoTime();
      crowd.resume();
      crowd.runFor(TURN);
      crowd.finish(PATIENCE);
      rates.add((tally.served() - servedBefore) * 1e9 / (System.nanoTime() - start));
    }

    Result resultBeside(Entrant stock) throws IOException {
      Duration cpu = server.cpuTime().minus(cpuAtStart);
      crowd.close();
      List<Double> ratios =
          IntStream.range(0, rates.size())
              .mapToObj(i -> rates.get(i) / stock.rates.get(i))
              .toList();
      double ratio = quantile(ratios, 0.5);
      run.figure("requests/s", format("%,.0f", quantile(rates, 0.5)));
      run.figure("of stock", percent(ratio));
      // The ranks that bound a median with 95% confidence, whatever the distribution.
      double margin = Math.min(0.5, 0.98 / Math.sqrt(ratios.size()));
      run.figure(
          "95% interval",
          percent(quantile(ratios, 0.5 - margin))
              + " to "
              + percent(quantile(ratios, 0.5 + margin)));
      run.figure("CPU a request", format("%.1f us", cpu.toNanos() / 1e3 / tally.total()));
      run.check("at least 97% of stock's requests a second", percent(ratio), ratio >= TARGET);
      return run.finish(tally);
    }
  }

  private static double quantile(List<Double> values, double share) {
    return values.stream().sorted().toList().get((int) Math.round(share * (values.size() - 1)));
  }

  private static String percent(double ratio) {
    return format("%.1f%%", 100 * ratio);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
