package dev.sluice.perf.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code ingest} benchmark. */
@Command(
    name = "ingest",
    description = {
      "Posts each NDJSON file to the ingest endpoint, and to Reactor Netty with Spring's decoder.",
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
      server.postFor(WARM_UP, sample.whole);
    }
    double[] ours = new double[rounds];
    double[] theirs = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      ours[round] = sluice.postFor(TURN, sample.whole);
      theirs[round] = spring.postFor(TURN, sample.whole);
    }
    System.out.printf(
        "%s, MB for each second of server CPU: Sluice %s, Spring %s%n",
        input.name(),
        Estimate.of(DoubleStream.of(ours)).asSpeed(),
        Estimate.of(DoubleStream.of(theirs)).asSpeed());
    Estimate ratio = Estimate.of(IntStream.range(0, rounds).mapToDouble(i -> ours[i] / theirs[i]));
    card.atLeast("Sluice / Spring, " + input.name(), ratio, 3.2, 5);
  }

  private static long checksum(Sample sample) {
    return Contender.CURSOR.checksum(sample).exact;
  }
}
