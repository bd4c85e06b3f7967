package dev.sluice.perf.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code records} benchmark. */
@Command(
    name = "records",
    description = {
      "Times binding beside Spring's decoder, and selecting beside Jackson.",
      "NDJSON files are bound to trees, and those named dns* to Java records too. Files that have "
          + SluiceReading.PATH
          + " are selected from."
    })
public final class RecordsBenchmark implements Callable<Integer> {
  private record Duel(
      Contender ours, Contender peer, List<Input> inputs, double must, double goal) {}

  @Mixin Corpus corpus = new Corpus();
  @Mixin Race race = new Race();

  /** Creates the command with its default settings. */
  public RecordsBenchmark() {}

  @Override
  public Integer call() throws IOException {
    List<Input> files = corpus.inputs();
    List<Input> lines = files.stream().filter(Input::isLines).toList();
    List<Input> lookups = lines.stream().filter(input -> input.name().startsWith("dns")).toList();
    List<Input> statuses =
        files.stream().filter(f -> Contender.SELECT.checksum(new Sample(f)).exact != 0).toList();
    List<Duel> duels =
        List.of(
            new Duel(Contender.RECORDS, Contender.SPRING_RECORDS, lookups, 1.6, 2.5),
            new Duel(Contender.TREES, Contender.SPRING_TREES, lines, 1.6, 2.5),
            new Duel(Contender.SELECT, Contender.JACKSON_SELECT, statuses, 2.5, 4));

    Scorecard card = new Scorecard();
    List<Contender> contenders = new ArrayList<>();
    for (Duel duel : duels) {
      // Selecting works on any input, so it warms up on all of them.
      List<Input> warm = duel.ours == Contender.SELECT && !statuses.isEmpty() ? files : duel.inputs;
      race.enter(duel.ours, warm);
      race.enter(duel.peer, warm);
      contenders.addAll(List.of(duel.ours, duel.peer));
    }
    race.run();

    new SpeedTable(race, contenders, files).print();
    for (Duel duel : duels) {
      for (Input input : duel.inputs) {
        String work = duel.ours.label + " / " + duel.peer.label + ", " + input.name();
        Estimate ratio = race.ratio(duel.ours, duel.peer, input);
        card.atLeast(work, ratio, duel.must, duel.goal);
        if (!duel.peer.agreesWith(duel.ours, new Sample(input))) {
          card.disagreement(work + ": other values");
        }
      }
    }
    return card.print();
  }
}
