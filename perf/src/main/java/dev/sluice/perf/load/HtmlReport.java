package dev.sluice.perf.load;

import static java.util.stream.Collectors.joining;

import dev.sluice.perf.load.Plot.Axis;
import dev.sluice.perf.load.Plot.Tick;
import dev.sluice.perf.load.Run.Check;
import dev.sluice.perf.load.Run.Result;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A scenario's findings as one page that needs no other file and runs no script. */
final class HtmlReport {
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
      <title>Sluice load test: %1$s</title>
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff;
             max-width: 1040px; margin: 2em auto; padding: 0 1em }
      h1 { margin-bottom: 0 } h2 { font-size: 1.1em; margin: 1.8em 0 .5em }
      small, text, th { color: #5a6575; fill: #5a6575; font-size: 12px }
      ul { list-style: none; padding: 0 } li b { display: inline-block; width: 4.5em }
      .met { color: #1a7f4b } .missed { color: #c22f2f }
      .scroll { overflow-x: auto } table { border-collapse: collapse; width: 100%% }
      td, th { padding: .3em .5em; text-align: right; border-bottom: 1px solid #e2e6ec }
      td { white-space: nowrap; font-size: 14px } tr > :first-child { text-align: left }
      .panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%%), 1fr)); gap: 1em }
      figure { margin: 0 } polyline { fill: none; stroke: currentColor; stroke-width: 1.8 }
      .grid { stroke: #e2e6ec } .limit { stroke: #c22f2f; stroke-dasharray: 5 4 }
      .again { stroke-dasharray: 6 3 } .key span { margin-right: 1.2em; white-space: nowrap }
      .sluice { color: #0b63c5 } .stock { color: #6b7280 }
      .max-connections { color: #b96a00 } .jetty { color: #8b45b5 }
      .bars { display: grid; grid-template-columns: max-content 1fr; gap: .35em 1em }
      .bar { display: flex } .bar i { background: currentColor; min-width: 2px }
      .SERVED { color: #2f9e63 } .ERROR { color: #d99114 }
      .DROPPED { color: #c22f2f } .UNANSWERED { color: #4b5563 }
      </style>
      <h1>%1$s</h1><p>%2$s<br><small>%3$s</small></p>
      <ul>%4$s</ul>
      <div class="scroll"><table>%5$s</table></div>
      <h2>Open descriptors <small>the dashed line is the limit</small></h2>
      <div class="panels">%6$s</div>
      <h2>Outcomes</h2>%7$s
      <h2>Latency <small>of the requests that got 200, waiting in the backlog included</small></h2>%8$s
      </html>
      """;

  /** Percentiles are spread by their number of nines. */
  private static final Axis PERCENTILES =
      new Axis(
          "percentile",
          List.of(
              new Tick(0, "0"),
              new Tick(Math.log10(2), "50"),
              new Tick(1, "90"),
              new Tick(2, "99"),
              new Tick(3, "99.9")));

  private final List<Result> results;

  private HtmlReport(List<Result> results) {
    this.results = results;
  }

  static String of(Findings findings) {
    var report = new HtmlReport(findings.results());
    List<List<String>> table = findings.table();
    return PAGE.formatted(
        escape(findings.name()),
        escape(findings.description()),
        escape(machine()),
        each(findings.checks(), HtmlReport::check),
        row(table.get(0), "th") + each(table.subList(1, table.size()), cells -> row(cells, "td")),
        report.descriptors(),
        report.outcomes(),
        report.latency());
  }

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String machine() {
    return "%d cores, %s %s, Java %s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("os.version"),
            System.getProperty("java.version"));
  }

  private static String check(Check check) {
    return "<li><b class='%1$s'>%1$s</b>%2$s <small>%3$s</small></li>"
        .formatted(check.met() ? "met" : "missed", escape(check.target()), escape(check.found()));
  }

  private static String row(List<String> cells, String tag) {
    return "<tr>" + each(cells, cell -> "<%1$s>%2$s</%1$s>".formatted(tag, escape(cell))) + "</tr>";
  }

  private String descriptors() {
    return each(
        results,
        result -> {
          List<Point> points = result.descriptors();
          Axis time = Axis.upTo(points.get(points.size() - 1).x(), "seconds");
          Plot plot =
              new Plot(500, 200, time, Axis.upTo(result.limit() * 1.02, "descriptors"))
                  .rule(result.limit(), "limit")
                  .line(points, result.contender().toString());
          return "<figure><figcaption class='%s'>%s</figcaption>%s</figure>"
              .formatted(result.contender(), escape(result.label()), plot.toSvg());
        });
  }

  private String outcomes() {
    String key = each(List.of(Outcome.values()), o -> key(o.name(), "&#9632; " + o.label()));
    String bars =
        each(
            results,
            r ->
                "<span>"
                    + escape(r.label())
                    + "</span><div class='bar'>"
                    + bar(r.tally())
                    + "</div>");
    return "<p class='key'>" + key + "</p><div class='bars'>" + bars + "</div>";
  }

  private static String bar(Tally tally) {
    return Stream.of(Outcome.values())
        .filter(outcome -> tally.count(outcome) > 0)
        .map(
            o ->
                String.format(
                    Locale.ROOT,
                    "<i class='%1$s' style='flex: %2$d' title='%2$d'></i>",
                    o,
                    tally.count(o)))
        .collect(joining());
  }

  private String latency() {
    List<Result> served = results.stream().filter(r -> r.tally().served() > 0).toList();
    if (served.isEmpty()) {
      return "<p>No request was served.</p>";
    }
    DoubleSummaryStatistics range =
        served.stream().flatMap(r -> curve(r).stream()).mapToDouble(Point::y).summaryStatistics();
    var plot =
        new Plot(
            1020,
            300,
            PERCENTILES,
            Axis.powersOfTen(range.getMin(), range.getMax(), "milliseconds"));
    served.forEach(r -> plot.line(curve(r), r.contender() + (isSecondRun(r) ? " again" : "")));
    String key =
        each(
            served,
            r -> key(r.contender(), (isSecondRun(r) ? "- - " : "&#8212; ") + escape(r.label())));
    return "<p class='key'>" + key + "</p>" + plot.toSvg();
  }

  private boolean isSecondRun(Result result) {
    return results.subList(0, results.indexOf(result)).stream()
        .anyMatch(earlier -> earlier.contender() == result.contender());
  }

  private static List<Point> curve(Result result) {
    return IntStream.rangeClosed(0, 150)
        .mapToDouble(step -> step / 50.0)
        .mapToObj(
            nines -> {
              long nanos = result.tally().latency(100 - 100 / Math.pow(10, nines)).toNanos();
              return new Point(nines, Math.log10(nanos / 1e6));
            })
        .toList();
  }

  private static String key(Object style, String html) {
    return "<span class='" + style + "'>" + html + "</span> ";
  }

  private static <T> String each(List<T> items, Function<T, String> html) {
    return items.stream().map(html).collect(joining("\n"));
  }
}
