package dev.sluice.perf.load;

import dev.sluice.perf.load.Client.Request;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** One contender's turn at a scenario: what was seen, and how that stands against the targets. */
final class Run {
  private static final Duration SETTLING = Duration.ofSeconds(15);

  private final ServerProcess server;
  private final String label;
  private final long descriptorsAtStart;
  private final Trace trace;
  private final Map<String, String> figures = new LinkedHashMap<>();
  private final List<Check> checks = new ArrayList<>();

  /** A target, what was found, and whether that meets it. */
  record Check(String target, String found, boolean met) {}

  /**
   * A finished run.
   *
   * @param tally the requests that should have been served
   * @param figures the scenario's own columns
   * @param descriptors the open count against seconds
   */
  record Result(
      Contender contender,
      String label,
      Tally tally,
      Map<String, String> figures,
      List<Check> checks,
      int limit,
      List<Point> descriptors) {

    Result with(Check check) {
      List<Check> all = Stream.concat(checks.stream(), Stream.of(check)).toList();
      return new Result(contender, label, tally, figures, all, limit, descriptors);
    }
  }

  /** Begins once the server has opened whatever it opens at its first requests. */
  Run(ServerProcess server, String label) throws IOException {
    this.server = server;
    this.label = label;
    try (var crowd = new Crowd(server)) {
      for (Request request : List.of(Request.get("/work"), Request.uploadHead(0))) {
        if (crowd.rush(8, request, Duration.ofSeconds(30)).served() != 8) {
          throw new IOException(label + " does not serve even a light load");
        }
      }
      long fewest = Long.MAX_VALUE;
      for (int i = 0; i < 10; i++) {
        crowd.runFor(Duration.ofMillis(20));
        fewest = Math.min(fewest, server.descriptors());
      }
      this.descriptorsAtStart = fewest;
    }
    this.trace = server.trace();
  }

  long descriptorsAtStart() {
    return descriptorsAtStart;
  }

  void figure(String name, Object value) {
    figures.put(name, value.toString());
  }

  void check(String target, Object found, boolean met) {
    checks.add(new Check(target, found.toString(), met));
  }

  void checkNoOpenFailed() throws IOException {
    int failed = server.ask("failed-opens");
    figure("failed opens", failed);
    check("no handler fails to open a file", failed + " failed", failed == 0);
  }

  /** Adds the checks that every scenario makes. All clients must have left. */
  Result finish(Tally tally) throws IOException {
    check(
        "every request gets 200",
        tally.served() + " of " + tally.total(),
        tally.served() > 0 && tally.served() == tally.total());
    try (trace;
        var nobody = new Crowd(server)) {
      boolean returned =
          nobody.runUntil(() -> server.descriptors() <= descriptorsAtStart, SETTLING);
      check(
          "the descriptor count returns to its start",
          descriptorsAtStart + " before, " + server.descriptors() + " after",
          returned);
      return new Result(
          server.contender(), label, tally, figures, checks, server.limit(), trace.points());
    }
  }

  static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.2f s", time.toNanos() / 1e9);
  }
}
