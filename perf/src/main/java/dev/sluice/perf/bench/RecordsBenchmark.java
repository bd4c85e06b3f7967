package dev.sluice.perf.bench;

import static dev.sluice.perf.bench.Contender.DECODER;
import static dev.sluice.perf.bench.Contender.DECODER_2;
import static dev.sluice.perf.bench.Contender.FASTJSON2_BINDING;
import static dev.sluice.perf.bench.Contender.JACKSON_BINDING;
import static dev.sluice.perf.bench.Contender.SPRING_DECODER;
import static dev.sluice.perf.bench.Contender.SPRING_DECODER_2;

import dev.sluice.perf.bench.Dataset.Target;
import dev.sluice.perf.bench.model.GateReport;
import dev.sluice.perf.bench.model.Order;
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
      "Times binding beside Spring's decoders for Jackson 3 and 2.",
      "The records of dns*.ndjson, twitter.json, github_events.json, random.json and gsoc-2018.json"
          + " are bound to Java records, beans, maps and trees, and those of other NDJSON files to maps and trees."
    })
public final class RecordsBenchmark implements Callable<Integer> {
  @Mixin Corpus corpus = new Corpus();
  @Mixin Race race = new Race(400);

  private final Scorecard card = new Scorecard();
  private final Comparison decoder = overSpring("Sluice", DECODER);
  private final Comparison decoder2 =
      new Comparison(race, "Sluice / Spring, Jackson 2", DECODER_2, SPRING_DECODER_2);

  /** Creates the command with its default settings. */
  public RecordsBenchmark() {}

  @Override
  public Integer call() throws IOException {
    List<Input> files = corpus.inputs();
    List<Dataset> datasets = Dataset.cutFrom(files);
    List<Input> bodies =
        List.of(
            Generated.smallRequest().boundTo(GateReport.class),
            Generated.mediumRequest().boundTo(Order.class));
    List<Input> bound = new ArrayList<>();
    for (Target target : Target.values()) {
      bound.addAll(inputs(datasets, target));
    }
    bound.addAll(bodies);

    Agreement agreement = new Agreement(race, card);
    agreement.enter(bound, DECODER, List.of(SPRING_DECODER, JACKSON_BINDING, FASTJSON2_BINDING));
    agreement.enter(bound, DECODER_2, List.of(SPRING_DECODER_2));
    race.run();

    new SpeedTable(
            race, List.of(DECODER, SPRING_DECODER, JACKSON_BINDING, FASTJSON2_BINDING), bound)
        .print();
    new SpeedTable(race, List.of(DECODER_2, SPRING_DECODER_2), bound).print();
    Table.print(
        "Ratios, on Jackson "
            + Binding.MAPPER.version()
            + " and "
            + Jackson2Binding.MAPPER.version(),
        bound,
        List.of(
            decoder.column(),
            decoder2.column(),
            overSpring("Jackson blocking", JACKSON_BINDING).column(),
            overSpring("fastjson2", FASTJSON2_BINDING).column()));

    for (Comparison binding : List.of(decoder, decoder2)) {
      for (Target target : Target.values()) {
        binding.scoreMean(
            card, "mean to " + target.label, inputs(datasets, target), target.must, target.goal);
      }
      for (Input body : bodies) {
        binding.scoreMean(card, body.name() + " to a Mono", List.of(body), 1.0, 1.4);
      }
    }
    return card.print();
  }

  private Comparison overSpring(String name, Contender contender) {
    return new Comparison(race, name + " / Spring", contender, SPRING_DECODER);
  }

  private static List<Input> inputs(List<Dataset> datasets, Target target) {
    return datasets.stream().flatMap(dataset -> dataset.boundTo(target)).toList();
  }
}
