package dev.sluice.perf.bench;

import static dev.sluice.perf.bench.Contender.CEILING;
import static dev.sluice.perf.bench.Contender.CURSOR;
import static dev.sluice.perf.bench.Contender.FASTJSON2;
import static dev.sluice.perf.bench.Contender.FLUX;
import static dev.sluice.perf.bench.Contender.JACKSON_ARRAYS;
import static dev.sluice.perf.bench.Contender.JACKSON_BUFFERS;
import static dev.sluice.perf.bench.Contender.JACKSON_FLUX;
import static dev.sluice.perf.bench.Contender.SIMDJSON;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code tokens} benchmark. */
@Command(name = "tokens", description = "Times the cursor and the token flux beside other parsers.")
public final class TokensBenchmark implements Callable<Integer> {
  private static final List<Contender> PARSERS =
      List.of(CURSOR, JACKSON_ARRAYS, JACKSON_BUFFERS, FASTJSON2, SIMDJSON);

  @Mixin Corpus corpus = new Corpus();
  @Mixin Race race = new Race(200);

  @Option(names = "--chart", paramLabel = "FILE", description = "Write a bar chart here, as SVG.")
  @Nullable Path chart;

  private final Scorecard card = new Scorecard();
  private final Comparison cursor =
      new Comparison(race, "Cursor / Jackson", CURSOR, JACKSON_ARRAYS, JACKSON_BUFFERS);
  private final Comparison ceiling =
      new Comparison(race, "Ceiling / Jackson", CEILING, JACKSON_ARRAYS, JACKSON_BUFFERS);
  private final Comparison inMemory =
      new Comparison(race, "Cursor / in-memory parser", CURSOR, FASTJSON2, SIMDJSON);
  private final Comparison flux = new Comparison(race, "Flux / Jackson Flux", FLUX, JACKSON_FLUX);

  /** Creates the command with its default settings. */
  public TokensBenchmark() {}

  @Override
  public Integer call() throws IOException {
    List<Input> files = corpus.inputs();
    List<Input> withGenerated = corpus.isGenerated() ? files : concat(files, Generated.corpus());
    Input small = Generated.smallRequest();
    List<Input> all = concat(withGenerated, List.of(small));
    Scaling scaling = new Scaling(files);

    Agreement agreement = new Agreement(race, card);
    agreement.enter(all, CURSOR, cursorPeers());
    agreement.enter(files, FLUX, List.of(JACKSON_FLUX));
    scaling.enter(race);
    race.run();

    SpeedTable parsers = new SpeedTable(race, PARSERS, all);
    parsers.print();
    new SpeedTable(race, List.of(CEILING, FLUX, JACKSON_FLUX), all).print();
    if (chart != null) {
      new SpeedChart(parsers).write(chart);
    }

    List<Input> numberHeavy = all.stream().filter(f -> new Sample(f).isNumberHeavy()).toList();
    Table.Column kind =
        new Table.Column(
            "Heavy in", f -> Optional.of(numberHeavy.contains(f) ? "numbers" : "text"));
    Table.print(
        "Ratios",
        all,
        List.of(kind, cursor.column(), ceiling.column(), inMemory.column(), flux.column()));

    List<Input> numbers = files.stream().filter(numberHeavy::contains).toList();
    List<Input> text = files.stream().filter(file -> !numbers.contains(file)).toList();
    cursor.scoreMean(card, "number-heavy mean", numbers, 2.5, 3.25);
    cursor.scoreMean(card, "text-heavy mean", text, 1.9, 2.5);
    cursor.scoreWorst(card, withGenerated, 1.4, 2.0);
    cursor.scoreMean(card, "200-byte requests", List.of(small), 1.0, 1.0);
    inMemory.scoreMean(card, "mean of all files", files, 1.3, 1.6);
    flux.scoreMean(card, "mean of all files", files, 1.9, 2.5);
    scaling.score(race, card);
    return card.print();
  }

  private static List<Contender> cursorPeers() {
    List<Contender> peers =
        new ArrayList<>(List.of(JACKSON_ARRAYS, JACKSON_BUFFERS, FASTJSON2, CEILING));
    if (Runtime.version().feature() >= 24) {
      peers.add(SIMDJSON);
    } else {
      System.out.println("simdjson-java needs JDK 24 or later, and is left out.");
    }
    return peers;
  }

  private static List<Input> concat(List<Input> first, List<Input> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
