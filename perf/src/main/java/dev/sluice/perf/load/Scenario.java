package dev.sluice.perf.load;

import dev.sluice.perf.load.Run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A load test as a command: it runs the contenders, prints a table and writes a report. */
abstract class Scenario implements Callable<Integer> {
  @Option(
      names = "--servers",
      split = ",",
      paramLabel = "NAME",
      description = "Which to run, of ${COMPLETION-CANDIDATES}. Default: all.")
  Set<Contender> contenders = EnumSet.allOf(Contender.class);

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the report and the servers' logs go. Default: ${DEFAULT-VALUE}.")
  Path out = Path.of("target", "load-reports");

  @Option(
      names = "--server-option",
      paramLabel = "OPTION",
      description = "A JVM option for the servers, such as -Dreactor.netty.native=false.")
  List<String> serverOptions = new ArrayList<>();

  abstract Plan plan();

  abstract List<Result> measure() throws IOException;

  /** The class that the child JVM runs. */
  Class<?> serverMain() {
    return ServerMain.class;
  }

  /** Returns 1 if Sluice ran and missed a target, and otherwise 0. */
  @Override
  public Integer call() throws IOException {
    if (!Files.isDirectory(Path.of("/proc/self/fd"))) {
      throw new IOException("the load tests count descriptors in /proc, so they need Linux");
    }
    Files.createDirectories(out);
    var findings = new Findings(command().name(), command().description()[0], measure());
    Path report =
        Files.writeString(out.resolve(findings.name() + ".html"), HtmlReport.of(findings));
    System.out.println(findings.asText() + "\nReport: " + report.toAbsolutePath());
    return findings.allMet() ? 0 : 1;
  }

  ServerProcess start(Contender contender, String... moreOptions) throws IOException {
    return startAs(contender.toString(), contender, moreOptions);
  }

  /** Starts a server whose log has this name. */
  ServerProcess startAs(String name, Contender contender, String... moreOptions)
      throws IOException {
    System.err.println("starting " + name);
    var options = new ArrayList<>(List.of(moreOptions));
    options.addAll(serverOptions);
    Path log = out.resolve(command().name() + "-" + name + ".log");
    return new ServerProcess(serverMain(), contender, plan(), options, log);
  }

  private Command command() {
    return getClass().getAnnotation(Command.class);
  }
}
