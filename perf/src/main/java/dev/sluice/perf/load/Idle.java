package dev.sluice.perf.load;

import dev.sluice.perf.load.Client.Request;
import java.io.IOException;
import java.time.Duration;
import picocli.CommandLine.Command;

/** {@code perf/run idle}: connections that do nothing stand in the way of clients with work. */
@Command(
    name = "idle",
    description =
        "Idle keep-alive connections fill a limit of 256, then 200 new clients come, each handler"
            + " taking 50 ms.")
public final class Idle extends Ordeal {
  private static final int NEWCOMERS = 200;
  private static final Duration TARGET = Duration.ofSeconds(2);

  /**
   * The gate keeps one slot open by closing an idle connection, and the JVM opens a file or two.
   */
  private static final int SLACK = 4;

  Idle() {}

  @Override
  Plan plan() {
    return new Plan(256, 0, Duration.ofMillis(50));
  }

  @Override
  Tally load(ServerProcess server, Crowd crowd, Run run) throws IOException {
    int idle = fill(server, crowd);
    int fit = plan().connectionsThatFit(run.descriptorsAtStart());
    run.figure("idle connections", idle);
    run.check("idle connections hold every slot", idle + " of " + fit, idle >= fit - SLACK);

    Tally tally = crowd.rush(NEWCOMERS, Request.get("/work"), Duration.ofSeconds(8));
    if (!brief) {
      Duration slowest = tally.latency(100);
      run.check(
          "new clients are served within 2 s",
          Run.seconds(slowest),
          slowest.compareTo(TARGET) <= 0);
    }
    return tally;
  }

  /** Adds idle connections one by one until the server will keep no more. */
  private static int fill(ServerProcess server, Crowd crowd) throws IOException {
    for (int idle = 0; idle < server.slots(); idle++) {
      Client client = crowd.open(Request.get("/"), answered -> {});
      crowd.runUntil(() -> !client.isWaiting(), Duration.ofSeconds(3));
      if (!client.isReusable()) {
        client.close();
        return idle;
      }
    }
    return server.slots();
  }
}
