package dev.sluice.perf.bench;

import dev.sluice.perf.bench.IngestProcess.Rate;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code ingest} benchmark. */
@Command(
    name = "ingest",
    description = {
      "Posts each NDJSON file to the ingest endpoint, with keys and without, and to Reactor Netty with Spring's decoder.",
      "It stores a few gigabytes in the temporary folder, and deletes them."
    })
public final class IngestBenchmark implements Callable<Integer> {
  private static final Duration WARM_UP = Duration.ofSeconds(8);
  private static final Duration TURN = Duration.ofSeconds(1);

  @Mixin Corpus corpus = new Corpus();

  @Option(names = "--rounds", description = "Timed turns of each server (${DEFAULT-VALUE}).")
  int rounds = 10;

  /** Creates the command with its default settings. */
  public IngestBenchmark() {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    Scorecard card = new Scorecard();
    for (Input input : corpus.inputs().stream().filter(Input::isLines).toList()) {
      try (IngestProcess sluice = new IngestProcess(IngestServer.Kind.SLUICE);
          IngestProcess spring = new IngestProcess(IngestServer.Kind.SPRING)) {
        compare(input, sluice, spring, card);
      }
    }
    return card.print();
  }

  private void compare(Input input, IngestProcess sluice, IngestProcess spring, Scorecard card)
      throws IOException, InterruptedException {
    Sample sample = new Sample(input);
    for (IngestProcess server : List.of(sluice, spring)) {
      server.post("checked", sample.whole);
      if (checksum(new Sample(server.stored("checked"))) != checksum(sample)) {
        card.disagreement((server == sluice ? "Sluice" : "Spring") + " stored other values");
      }
      server.postFor(WARM_UP, sample.whole, Map::of);
    }
    sluice.postFor(WARM_UP.dividedBy(2), sample.whole, IngestBenchmark::newKey);
    List<Round> all = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      all.add(
          new Round(
              sluice.postFor(TURN, sample.whole, IngestBenchmark::newKey),
              sluice.postFor(TURN, sample.whole, Map::of),
              spring.postFor(TURN, sample.whole, Map::of)));
    }
    System.out.printf(
        "%s, MB for each second of server CPU: Sluice %s, with keys %s, Spring %s%n",
        input.name(),
        mean(all, round -> round.plain.byCpu()).asSpeed(),
        mean(all, round -> round.keyed.byCpu()).asSpeed(),
        mean(all, round -> round.spring.byCpu()).asSpeed());
    card.atLeast(
        "Sluice / Spring, " + input.name(),
        mean(all, round -> round.plain.byCpu() / round.spring.byCpu()),
        3.2,
        5);
    card.atLeast(
        "With keys / without, by CPU, " + input.name(),
        mean(all, round -> round.keyed.byCpu() / round.plain.byCpu()),
        0.9,
        1);
    card.atLeast(
        "With keys / without, by the clock, " + input.name(),
        mean(all, round -> round.keyed.byClock() / round.plain.byClock()),
        0.9,
        1);
  }

  private record Round(Rate keyed, Rate plain, Rate spring) {}

  private static Estimate mean(List<Round> rounds, ToDoubleFunction<Round> figure) {
    return Estimate.of(rounds.stream().mapToDouble(figure));
  }

  private static Map<String, String> newKey() {
    return Map.of("Idempotency-Key", UUID.randomUUID().toString());
  }

  private static long checksum(Sample sample) {
    return Contender.CURSOR.checksum(sample).exact;
  }
}
