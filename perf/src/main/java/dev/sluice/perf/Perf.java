package dev.sluice.perf;

import dev.sluice.perf.bench.IngestBenchmark;
import dev.sluice.perf.bench.PathsBenchmark;
import dev.sluice.perf.bench.RecordsBenchmark;
import dev.sluice.perf.bench.SnapshotsBenchmark;
import dev.sluice.perf.bench.TokensBenchmark;
import dev.sluice.perf.load.Burst;
import dev.sluice.perf.load.C10k;
import dev.sluice.perf.load.Competitor;
import dev.sluice.perf.load.Idle;
import dev.sluice.perf.load.SlowClients;
import dev.sluice.perf.load.SlowSink;
import dev.sluice.perf.load.Soak;
import dev.sluice.perf.load.Steady;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * Runs one benchmark or load-test scenario.
 *
 * <pre>{@code
 * perf/run burst
 * }</pre>
 */
@Command(
    name = "perf/run",
    description = "Measures Sluice beside its peers.",
    footer =
        "%nExit status: 0 if Sluice meets its targets, 1 if not, 2 if the run could not be made.",
    subcommands = {
      TokensBenchmark.class,
      RecordsBenchmark.class,
      PathsBenchmark.class,
      SnapshotsBenchmark.class,
      IngestBenchmark.class,
      Burst.class,
      Competitor.class,
      Idle.class,
      SlowClients.class,
      C10k.class,
      Steady.class,
      SlowSink.class,
      Soak.class,
    })
public final class Perf {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Perf() {}

  /** Runs the subcommand that the arguments name, and exits with its status. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Perf())
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  command.getErr().println("perf/run: " + failure);
                  return 2;
                })
            .execute(args));
  }
}
