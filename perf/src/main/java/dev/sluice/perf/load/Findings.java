package dev.sluice.perf.load;

import dev.sluice.perf.load.Run.Check;
import dev.sluice.perf.load.Run.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * All that a scenario found. Only Sluice is held to the targets; the peers are there to compare.
 */
record Findings(String name, String description, List<Result> results) {

  List<Check> checks() {
    return results.stream()
        .filter(result -> result.contender() == Contender.SLUICE)
        .flatMap(
            result ->
                result.checks().stream()
                    .map(c -> new Check(result.label() + ": " + c.target(), c.found(), c.met())))
        .toList();
  }

  boolean allMet() {
    return checks().stream().allMatch(Check::met);
  }

  /** The headings, then a row for each result. */
  List<List<String>> table() {
    var headings = new ArrayList<>(List.of("server"));
    Stream.of(Outcome.values()).map(Outcome::label).forEach(headings::add);
    headings.addAll(List.of("p50 ms", "p99 ms", "max ms", "peak descriptors"));
    headings.addAll(results.get(0).figures().keySet());
    return Stream.concat(Stream.of(headings), results.stream().map(Findings::row)).toList();
  }

  private static List<String> row(Result result) {
    Tally tally = result.tally();
    var row = new ArrayList<>(List.of(result.label()));
    for (Outcome outcome : Outcome.values()) {
      row.add(String.format(Locale.ROOT, "%,d", tally.count(outcome)));
    }
    for (int percentile : List.of(50, 99, 100)) {
      double millis = tally.latency(percentile).toNanos() / 1e6;
      row.add(tally.served() == 0 ? "-" : String.format(Locale.ROOT, "%,.1f", millis));
    }
    double peak = result.descriptors().stream().mapToDouble(Point::y).max().orElse(0);
    row.add(String.format(Locale.ROOT, "%,.0f", peak));
    row.addAll(result.figures().values());
    return row;
  }

  String asText() {
    var text = new StringBuilder("\n" + name + ": " + description + "\n\n");
    List<List<String>> table = table();
    for (List<String> row : table) {
      for (int i = 0; i < row.size(); i++) {
        String padding = " ".repeat(width(table, i) - row.get(i).length());
        text.append(i == 0 ? row.get(i) + padding : "  " + padding + row.get(i));
      }
      text.append('\n');
    }
    text.append('\n');
    for (Check check : checks()) {
      text.append(check.met() ? "met     " : "MISSED  ");
      text.append(check.target()).append(" (").append(check.found()).append(")\n");
    }
    return text.toString();
  }

  private static int width(List<List<String>> table, int column) {
    return table.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }
}
