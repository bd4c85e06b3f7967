package dev.sluice.perf.bench;

import static dev.sluice.perf.bench.Contender.ALL_SNAPSHOTS;
import static dev.sluice.perf.bench.Contender.ITEMS;
import static dev.sluice.perf.bench.Contender.PARSING_AGAIN;
import static dev.sluice.perf.bench.Contender.SNAPSHOTS;

import dev.sluice.perf.bench.model.Reply;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tools.jackson.databind.ObjectWriter;

/** The {@code snapshots} benchmark. */
@Command(
    name = "snapshots",
    description =
        "Times binding a model's reply as it grows, beside closing its brackets and parsing it again.")
public final class SnapshotsBenchmark implements Callable<Integer> {
  private static final List<String> WORDS =
      List.of(
          "the river level rose at gauge after heavy rain and \"amber\" warning near café stays above its usual range"
              .split(" ", -1));
  private static final ObjectWriter INDENTED = Binding.MAPPER.writerWithDefaultPrettyPrinter();

  @Mixin Race race = new Race(6000);

  /** Creates the command with its default settings. */
  public SnapshotsBenchmark() {}

  @Override
  public Integer call() throws IOException {
    Input reply = Input.temporary("reply.json", reply(100_000));
    Input longer = Input.temporary("long-reply.json", reply(1_000_000));
    Scorecard card = new Scorecard();
    new Agreement(race, card)
        .enter(List.of(reply), SNAPSHOTS, List.of(PARSING_AGAIN, ALL_SNAPSHOTS));
    race.enter(ITEMS, List.of(reply, longer));
    race.run();

    new SpeedTable(
            race, List.of(SNAPSHOTS, ALL_SNAPSHOTS, PARSING_AGAIN, ITEMS), List.of(reply, longer))
        .print();
    Table.print(
        "Ratios",
        List.of(reply),
        List.of(new Comparison(race, "Taking all / again", ALL_SNAPSHOTS, PARSING_AGAIN).column()));
    new Comparison(race, "Snapshots / parsing again", SNAPSHOTS, PARSING_AGAIN)
        .scoreMean(card, "100 KB", List.of(reply), 1.5, 3);
    if (race.ran(ITEMS, longer)) {
      card.atMost(
          "Time for ten times the reply, without snapshots",
          10 * race.ratio(ITEMS, reply, longer).value(),
          11);
    }
    return card.print();
  }

  private static String reply(int length) {
    Random random = new Random(1);
    List<Reply.Finding> findings = new ArrayList<>();
    for (int written = 0; written < length; ) {
      var finding =
          new Reply.Finding(
              findings.size(),
              words(random, 3),
              words(random, 10 + random.nextInt(20)),
              List.of(words(random, 1), words(random, 1)),
              random.nextInt(100) / 100.0,
              random.nextBoolean());
      findings.add(finding);
      written += INDENTED.writeValueAsString(finding).indent(2).length();
    }
    return INDENTED.writeValueAsString(new Reply("Flood report", findings));
  }

  private static String words(Random random, int count) {
    return random
        .ints(count, 0, WORDS.size())
        .mapToObj(WORDS::get)
        .collect(Collectors.joining(" "));
  }
}
