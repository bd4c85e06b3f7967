package dev.sluice.perf.load;

import dev.sluice.perf.load.Client.Request;
import java.io.IOException;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code perf/run competitor}: descriptors come and go without the server being told. */
@Command(
    name = "competitor",
    description =
        "Other code takes and frees half of 256 descriptors while 300 clients keep asking, each"
            + " handler holding a file for 50 ms.")
public final class Competitor extends Ordeal {
  private static final int CLIENTS = 300;
  private static final Duration PHASE = Duration.ofMillis(500);
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  @Option(
      names = "--pace",
      paramLabel = "MILLIS",
      description = "The other code's pause after each open. Default: ${DEFAULT-VALUE}.")
  int paceMillis = 4;

  Competitor() {}

  @Override
  Plan plan() {
    return new Plan(256, 1, Duration.ofMillis(50));
  }

  @Override
  Tally load(ServerProcess server, Crowd crowd, Run run) throws IOException {
    var tally = new Tally();
    for (int i = 0; i < CLIENTS; i++) {
      crowd.loop(Request.get("/work").closing(), tally);
    }
    crowd.runFor(PHASE);

    int half = server.limit() / 2;
    int leastTaken = half;
    int mostWhileTaken = 0;
    int leastOnceFreed = Integer.MAX_VALUE;
    for (int cycle = 0; cycle < (brief ? 1 : 4); cycle++) {
      server.ask("take " + half + " " + Duration.ofMillis(paceMillis));
      crowd.runUntil(() -> server.ask("taken") == half, PATIENCE);
      mostWhileTaken = Math.max(mostWhileTaken, peakOverAPhase(server, crowd));
      leastTaken = Math.min(leastTaken, server.ask("free"));
      leastOnceFreed = Math.min(leastOnceFreed, peakOverAPhase(server, crowd));
    }
    crowd.finish(PATIENCE);

    String concurrency = mostWhileTaken + " then " + leastOnceFreed;
    run.checkNoOpenFailed();
    run.figure("at once, taken then freed", concurrency);
    run.check("the other code gets its half", leastTaken + " of " + half, leastTaken == half);
    run.check(
        "accepting resumes by itself",
        concurrency + " requests at once",
        leastOnceFreed > mostWhileTaken);
    return tally;
  }

  /** Lets the last phase's requests end, then returns the most that are in progress at once. */
  private static int peakOverAPhase(ServerProcess server, Crowd crowd) throws IOException {
    crowd.runFor(PHASE.dividedBy(2));
    server.ask("peak");
    crowd.runFor(PHASE);
    return server.ask("peak");
  }
}
