package dev.sluice.perf.load;

import dev.sluice.perf.load.Client.Request;
import dev.sluice.perf.load.Run.Check;
import dev.sluice.perf.load.Run.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;

/** {@code perf/run burst}: far more clients at once than the process has descriptors. */
@Command(
    name = "burst",
    description = "3,000 clients at once, a limit of 256, each handler holding 3 files for 50 ms.")
public final class Burst extends Ordeal {
  private static final int CLIENTS = 3000;
  private static final Duration PATIENCE = Duration.ofSeconds(40);
  private static final double MOST_OVER_JETTY = 1.2;

  Burst() {}

  @Override
  Plan plan() {
    return new Plan(256, 3, Duration.ofMillis(50));
  }

  @Override
  Tally load(ServerProcess server, Crowd crowd, Run run) throws IOException {
    Tally tally = crowd.rush(brief ? 600 : CLIENTS, Request.get("/work"), PATIENCE);
    if (!brief) {
      // The first burst also pays for compiling the server, and this one shows the gate's part.
      boolean allServed = tally.served() == CLIENTS;
      Tally again = allServed ? crowd.rush(CLIENTS, Request.get("/work"), PATIENCE) : tally;
      run.figure(
          "slowest of a second burst",
          again.served() == CLIENTS ? Run.seconds(again.latency(100)) : "-");
    }
    run.checkNoOpenFailed();
    return tally;
  }

  @Override
  List<Result> measure() throws IOException {
    List<Result> results = super.measure();
    Optional<Result> jetty =
        results.stream().filter(r -> r.contender() == Contender.JETTY).findAny();
    if (brief || jetty.isEmpty()) {
      return results;
    }
    return results.stream().map(result -> result.with(beside(jetty.get(), result))).toList();
  }

  private static Check beside(Result jetty, Result result) {
    double ratio =
        (double) result.tally().latency(100).toNanos() / jetty.tally().latency(100).toNanos();
    return new Check(
        "the slowest reply is within 1.2 times Jetty's",
        String.format(Locale.ROOT, "%.2f times", ratio),
        ratio <= MOST_OVER_JETTY);
  }
}
