package dev.sluice.perf.bench;

import static dev.sluice.perf.bench.Contender.DROP;
import static dev.sluice.perf.bench.Contender.FILTER;
import static dev.sluice.perf.bench.Contender.JACKSON_COPY;
import static dev.sluice.perf.bench.Contender.JACKSON_SELECT;
import static dev.sluice.perf.bench.Contender.JAYWAY;
import static dev.sluice.perf.bench.Contender.JAYWAY_ON_JACKSON;
import static dev.sluice.perf.bench.Contender.SELECT;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code paths} benchmark. */
@Command(
    name = "paths",
    description = {
      "Times selecting and dropping a member beside Jackson, and a filter beside Jayway JsonPath.",
      "It takes the files that have " + SluiceReading.PATH + ", such as twitter.json."
    })
public final class PathsBenchmark implements Callable<Integer> {
  @Mixin Corpus corpus = new Corpus();
  @Mixin Race race = new Race(800);

  /** Creates the command with its default settings. */
  public PathsBenchmark() {}

  @Override
  public Integer call() throws IOException {
    List<Input> files = corpus.inputs();
    List<Input> posts =
        files.stream().filter(file -> SELECT.checksum(new Sample(file)).exact != 0).toList();
    Scorecard card = new Scorecard();
    Agreement agreement = new Agreement(race, card);
    // Selecting works on any input, so it warms up on all of them.
    agreement.enter(posts.isEmpty() ? posts : files, SELECT, List.of(JACKSON_SELECT));
    agreement.enter(posts, FILTER, List.of(JAYWAY, JAYWAY_ON_JACKSON));
    agreement.enter(posts, DROP, List.of(JACKSON_COPY));
    race.run();

    new SpeedTable(
            race,
            List.of(SELECT, JACKSON_SELECT, FILTER, JAYWAY, JAYWAY_ON_JACKSON, DROP, JACKSON_COPY),
            posts)
        .print();
    for (Input file : posts) {
      new Comparison(race, "Select / Jackson", SELECT, JACKSON_SELECT)
          .scoreMean(card, file.name(), List.of(file), 3.2, 5);
      new Comparison(race, "Filter / Jayway", FILTER, JAYWAY, JAYWAY_ON_JACKSON)
          .scoreMean(card, file.name(), List.of(file), 3, 6);
      new Comparison(race, "Drop / Jackson", DROP, JACKSON_COPY)
          .scoreMean(card, file.name(), List.of(file), 2.5, 5);
    }
    return card.print();
  }
}
