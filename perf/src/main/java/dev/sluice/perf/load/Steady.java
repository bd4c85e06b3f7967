package dev.sluice.perf.load;

import static java.util.Objects.requireNonNull;

import dev.sluice.perf.load.Client.Request;
import dev.sluice.perf.load.Run.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * {@code perf/run steady}: how the whole server compares with stock Reactor Netty when nothing is
 * wrong.
 *
 * <p>A machine's speed drifts by more than the difference in question. So the servers stay up and
 * take short turns, and each one's rate is all its requests over all its time, pauses included. One
 * JVM's compiled code differs from the next's by as much again, so all that is done in several
 * forks.
 */
@Command(
    name = "steady",
    description =
        "64 clients ask for one byte, or post 1 KB, as fast as they can and far below the limit.")
public final class Steady extends Scenario {
  private static final int CLIENTS = 64;
  private static final int POST_LENGTH = 1024;
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** One Reactor Netty event loop against the one thread of load, so that each has a core. */
  private static final String ONE_LOOP = "-Dreactor.netty.ioWorkerCount=1";

  @Option(names = "--forks", description = "JVMs for sluice and stock. Default: ${DEFAULT-VALUE}.")
  int forks = 7;

  @Option(
      names = "--peer-forks",
      description = "JVMs for the others, on which no target rests. Default: ${DEFAULT-VALUE}.")
  int peerForks = 1;

  @Option(
      names = "--measure",
      description = "Measured time for each JVM and mode. Default: ${DEFAULT-VALUE}.")
  Duration measured = Duration.ofMillis(2500);

  @Option(names = "--warm-up", description = "Time before that. Default: ${DEFAULT-VALUE}.")
  Duration warmUp = Duration.ofSeconds(5);

  @Option(
      names = "--modes",
      split = ",",
      paramLabel = "MODE",
      description = "Which to run, of ${COMPLETION-CANDIDATES}. Default: all.")
  Set<Mode> modes = EnumSet.allOf(Mode.class);

  enum Mode {
    KEEP_ALIVE,
    CLOSE,
    POST,
    TLS_POST;

    /** Long enough for each client to ask about ten times, so that start and end weigh little. */
    Duration turn() {
      return Duration.ofMillis(this == CLOSE ? 50 : 10);
    }

    Request request() {
      return switch (this) {
        case KEEP_ALIVE -> Request.get("/");
        case CLOSE -> Request.get("/").closing();
        case POST, TLS_POST -> Request.upload(POST_LENGTH);
      };
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  Steady() {}

  @Override
  Plan plan() {
    return new Plan(12_000, 0, Duration.ZERO);
  }

  @Override
  List<Result> measure() throws IOException {
    if (!contenders.contains(Contender.STOCK)
        || forks < 1
        || peerForks < 1
        || warmUp.isNegative()) {
      throw new IllegalArgumentException(
          "steady needs stock among --servers, a fork, and no negative warm-up");
    }
    Set<Contender> pair = EnumSet.of(Contender.SLUICE, Contender.STOCK);
    pair.retainAll(contenders);
    Set<Contender> peers = EnumSet.copyOf(contenders);
    peers.remove(Contender.SLUICE);

    // The order is fixed, because each mode leaves its mark on the compiled code.
    Set<Mode> plain = EnumSet.copyOf(modes);
    boolean tls = plain.remove(Mode.TLS_POST);
    var results = new ArrayList<Result>();
    if (!plain.isEmpty()) {
      results.addAll(heat("pair", pair, plain, forks, this::startPlain));
    }
    if (tls) {
      Certificate certificate = Certificate.createIn(out);
      Starter secure =
          (name, contender) ->
              startAs(name, contender, ONE_LOOP, certificate.serverOption())
                  .presenting(certificate);
      results.addAll(heat("tls", pair, Set.of(Mode.TLS_POST), forks, secure));
    }
    if (peers.size() > 1 && !plain.isEmpty()) {
      heat("peers", peers, plain, peerForks, this::startPlain).stream()
          .filter(result -> result.contender() != Contender.STOCK)
          .forEach(results::add);
    }
    return results;
  }

  private interface Starter {
    ServerProcess start(String name, Contender contender) throws IOException;
  }

  private ServerProcess startPlain(String name, Contender contender) throws IOException {
    return startAs(name, contender, ONE_LOOP);
  }

  /** Runs the same servers in each fork, since every JVM that is up slows the others. */
  private List<Result> heat(
      String name, Set<Contender> field, Set<Mode> inOrder, int times, Starter starter)
      throws IOException {
    var standings = new LinkedHashMap<String, Standing>();
    for (int fork = 1; fork <= times; fork++) {
      var servers = new ArrayList<ServerProcess>();
      try {
        for (Contender contender : field) {
          servers.add(starter.start(name + "-" + fork + "-" + contender, contender));
        }
        for (Mode mode : inOrder) {
          for (Standing.Fork each : compare(servers, mode, new Random(fork))) {
            standings.computeIfAbsent(each.result().label(), label -> new Standing()).add(each);
          }
        }
      } finally {
        servers.forEach(ServerProcess::close);
      }
    }
    return standings.values().stream().map(Standing::result).toList();
  }

  private List<Standing.Fork> compare(List<ServerProcess> servers, Mode mode, Random random)
      throws IOException {
    var entrants = new EnumMap<Contender, Entrant>(Contender.class);
    for (ServerProcess server : servers) {
      entrants.put(server.contender(), new Entrant(server, mode));
    }
    var order = new ArrayList<>(entrants.values());
    long rounds = Math.max(1, measured.dividedBy(mode.turn()));
    for (long round = -warmUp.dividedBy(mode.turn()); round < rounds; round++) {
      if (round == 0) {
        order.forEach(Entrant::endWarmUp);
      }
      Collections.shuffle(order, random);
      for (Entrant entrant : order) {
        entrant.turn(mode.turn());
      }
    }
    var finished = new ArrayList<Standing.Fork>();
    for (Entrant entrant : entrants.values()) {
      finished.add(entrant.finishBeside(requireNonNull(entrants.get(Contender.STOCK))));
    }
    return finished;
  }

  /** One server's turns. */
  private static final class Entrant {
    private final ServerProcess server;
    private final Run run;
    private final Tally tally = new Tally();
    private final Crowd crowd;
    private long nanos;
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
      nanos = 0;
      cpuAtStart = server.cpuTime();
    }

    void turn(Duration length) throws IOException {
      long start = System.nanoTime();
      crowd.resume();
      crowd.runFor(length);
      crowd.finish(PATIENCE);
      nanos += System.nanoTime() - start;
    }

    double rate() {
      return tally.served() * 1e9 / nanos;
    }

    Standing.Fork finishBeside(Entrant stock) throws IOException {
      Duration cpu = server.cpuTime().minus(cpuAtStart);
      crowd.close();
      return new Standing.Fork(run.finish(tally), rate(), rate() / stock.rate(), cpu);
    }
  }
}
