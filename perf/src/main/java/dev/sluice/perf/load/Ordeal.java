package dev.sluice.perf.load;

import dev.sluice.perf.load.Run.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** A scenario that each contender goes through alone, in a fresh process. */
abstract class Ordeal extends Scenario {
  @Option(names = "--short", description = "Use less load, and check outcomes but not times.")
  boolean brief;

  /** Applies the load, and returns the requests that should have been served. */
  abstract Tally load(ServerProcess server, Crowd crowd, Run run) throws IOException;

  @Override
  List<Result> measure() throws IOException {
    var results = new ArrayList<Result>();
    for (Contender contender : contenders) {
      try (ServerProcess server = start(contender)) {
        var run = new Run(server, contender.toString());
        Tally tally;
        try (var crowd = new Crowd(server)) {
          tally = load(server, crowd, run);
        }
        results.add(run.finish(tally));
      }
    }
    return results;
  }
}
