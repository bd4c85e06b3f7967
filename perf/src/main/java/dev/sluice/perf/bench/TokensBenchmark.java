package dev.sluice.perf.bench;

import static dev.sluice.perf.bench.Contender.CURSOR;
import static dev.sluice.perf.bench.Contender.FASTJSON2;
import static dev.sluice.perf.bench.Contender.FLUX;
import static dev.sluice.perf.bench.Contender.JACKSON_ARRAYS;
import static dev.sluice.perf.bench.Contender.JACKSON_BUFFERS;
import static dev.sluice.perf.bench.Contender.JACKSON_FLUX;
import static dev.sluice.perf.bench.Contender.PLAIN_PASS;
import static dev.sluice.perf.bench.Contender.SIMDJSON;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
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
  @Mixin Race race = new Race();

  @Option(names = "--chart", paramLabel = "FILE", description = "Write a bar chart here, as SVG.")
  @Nullable Path chart;

  private final Scorecard card = new Scorecard();

  /** Creates the command with its default settings. */
  public TokensBenchmark() {}

  @Override
  public Integer call() throws IOException {
    List<Input> files = corpus.inputs();
    Input small = Input.of(Generated.smallRequest());
    List<Input> all = Stream.concat(files.stream(), Stream.of(small)).toList();
    Scaling scaling = new Scaling(files);

    race.enter(CURSOR, all);
    enter(JACKSON_ARRAYS, CURSOR, all);
    enter(JACKSON_BUFFERS, CURSOR, all);
    enter(FASTJSON2, CURSOR, all);
    if (Runtime.version().feature() >= 24) {
      enter(SIMDJSON, CURSOR, all);
    } else {
      System.out.println("simdjson-java needs JDK 24 or later, and is left out.");
    }
    race.enter(FLUX, files);
    enter(JACKSON_FLUX, FLUX, files);
    race.enter(PLAIN_PASS, files);
    scaling.enter(race);
    race.run();

    SpeedTable table = new SpeedTable(race, PARSERS, all);
    table.print();
    new SpeedTable(race, List.of(FLUX, JACKSON_FLUX, PLAIN_PASS), files).print();
    if (chart != null) {
      table.writeChart(chart);
    }
    score(files, small);
    scaling.score(race, card);
    return card.print();
  }

  /** Enters a peer for the inputs that it can read, and notes where its values are not ours. */
  private void enter(Contender peer, Contender ours, List<Input> inputs) {
    List<Input> readable = new ArrayList<>();
    for (Input input : inputs) {
      try {
        if (!peer.agreesWith(ours, new Sample(input))) {
          System.out.println(peer.label + " reads other values from " + input.name() + ".");
        }
        readable.add(input);
      } catch (RuntimeException e) {
        System.out.println(peer.label + " cannot read " + input.name() + ": " + e.getMessage());
      }
    }
    race.enter(peer, readable);
  }

  private void score(List<Input> files, Input small) {
    List<Input> numberHeavy = files.stream().filter(f -> new Sample(f).isNumberHeavy()).toList();
    List<Input> textHeavy = files.stream().filter(f -> !numberHeavy.contains(f)).toList();
    Function<Input, Stream<Estimate>> overJackson =
        input -> ratio(CURSOR, input, JACKSON_ARRAYS, JACKSON_BUFFERS);

    scoreMean("Cursor / Jackson, number-heavy mean", numberHeavy, overJackson, 2.5, 3.25);
    scoreMean("Cursor / Jackson, text-heavy mean", textHeavy, overJackson, 1.8, 2.5);
    scoreMean("Cursor / Jackson, 200-byte requests", List.of(small), overJackson, 1.0, 1.0);
    for (Input file : files) {
      String work = "Cursor / faster in-memory parser, " + file.name();
      scoreMean(work, List.of(file), f -> ratio(CURSOR, f, FASTJSON2, SIMDJSON), 1.0, 1.3);
    }
    scoreMean("Flux / Jackson Flux, mean", files, f -> ratio(FLUX, f, JACKSON_FLUX), 1.8, 2.5);
  }

  private void scoreMean(
      String work,
      List<Input> inputs,
      Function<Input, Stream<Estimate>> ratio,
      double must,
      double goal) {
    List<Estimate> ratios = inputs.stream().flatMap(ratio).toList();
    if (!ratios.isEmpty()) {
      card.atLeast(work, Estimate.geometricMean(ratios), must, goal);
    }
  }

  /** Our speed over that of the fastest peer, if any ran. */
  private Stream<Estimate> ratio(Contender ours, Input input, Contender... peers) {
    return Stream.of(peers)
        .filter(peer -> race.ran(peer, input))
        .map(peer -> race.ratio(ours, peer, input))
        .min(Comparator.comparingDouble(Estimate::value))
        .stream();
  }
}
