package dev.sluice.perf.load;

import dev.sluice.perf.load.Client.Request;
import java.io.IOException;
import java.time.Duration;
import picocli.CommandLine.Command;

/** {@code perf/run burst}: far more clients at once than the process has descriptors. */
@Command(
    name = "burst",
    description = "3,000 clients at once, a limit of 256, each handler holding 3 files for 50 ms.")
public final class Burst extends Ordeal {
  Burst() {}

  @Override
  Plan plan() {
    return new Plan(256, 3, Duration.ofMillis(50));
  }

  @Override
  Tally load(ServerProcess server, Crowd crowd, Run run) throws IOException {
    Tally tally = crowd.rush(brief ? 600 : 3000, Request.get("/work"), Duration.ofSeconds(40));
    run.checkNoOpenFailed();
    return tally;
  }
}
