package dev.sluice.perf.bench;

import dev.sluice.json.JsonKind;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.perf.bench.model.Event;
import dev.sluice.perf.bench.model.EventBean;
import dev.sluice.perf.bench.model.Lookup;
import dev.sluice.perf.bench.model.LookupBean;
import dev.sluice.perf.bench.model.Person;
import dev.sluice.perf.bench.model.PersonBean;
import dev.sluice.perf.bench.model.Project;
import dev.sluice.perf.bench.model.ProjectBean;
import dev.sluice.perf.bench.model.Status;
import dev.sluice.perf.bench.model.StatusBean;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** One file's records, cut out as compact NDJSON, and the application's own types for them. */
record Dataset(Input lines, Map<Target, Class<?>> models) {
  /** What records are bound to, with the speed over Spring's decoder that it must reach. */
  enum Target {
    RECORDS("records with most members unknown", 2.3, 3.5),
    BEANS("beans", 1.7, 2.5),
    MAP("Map", 1.6, 2.5),
    TREE("JsonNode", 1.5, 2.5);

    final String label;
    final double must;
    final double goal;

    Target(String label, double must, double goal) {
      this.label = label;
      this.must = must;
      this.goal = goal;
    }
  }

  /** The files whose names match {@code names} have their records at {@code path}. */
  private record Schema(String names, String path, Map<Target, Class<?>> models) {
    Schema(String names, String path, Class<?> record, Class<?> bean) {
      this(names, path, Map.of(Target.RECORDS, record, Target.BEANS, bean));
    }
  }

  /** The first that matches applies. */
  private static final List<Schema> SCHEMAS =
      List.of(
          new Schema("(generated-)?dns.*\\.ndjson", "$", Lookup.class, LookupBean.class),
          new Schema(
              "(twitter|generated-posts)\\.json", "$.statuses[*]", Status.class, StatusBean.class),
          new Schema("github_events\\.json", "$[*]", Event.class, EventBean.class),
          new Schema("random\\.json", "$.result[*]", Person.class, PersonBean.class),
          new Schema("gsoc-2018\\.json", "$.*", Project.class, ProjectBean.class),
          new Schema(".*\\.(ndjson|jsonl)", "$", Map.of()));

  /** Keeps a pass short, since only turns that are close in time compare well. */
  private static final int MOST_RECORDS = 10_000;

  /** Cuts the records out of those files that have a schema, and whose records are objects. */
  static List<Dataset> cutFrom(List<Input> files) throws IOException {
    List<Dataset> datasets = new ArrayList<>();
    for (Input file : files) {
      Schema schema =
          SCHEMAS.stream()
              .filter(known -> file.name().matches(known.names))
              .findFirst()
              .orElse(null);
      if (schema == null) {
        continue;
      }
      String lines = objectsAt(schema.path, new Sample(file));
      if (!lines.isEmpty()) {
        String name = file.name().replaceFirst("\\.\\w+$", ".ndjson");
        datasets.add(new Dataset(Input.temporary(name, lines), schema.models));
      }
    }
    return datasets;
  }

  /** The lines to be bound to {@code target}, or nothing if there is no such type for them. */
  Stream<Input> boundTo(Target target) {
    Class<?> type =
        switch (target) {
          case RECORDS, BEANS -> models.get(target);
          case MAP -> Map.class;
          case TREE -> JsonNode.class;
        };
    return Stream.ofNullable(type).map(lines::boundTo);
  }

  private static String objectsAt(String path, Sample sample) {
    return JsonFlux.select(sample.flux(), sample.options, path)
        .filter(record -> record.kind() == JsonKind.START_OBJECT)
        .take(MOST_RECORDS)
        .map(record -> record.compact() + "\n")
        .toStream()
        .collect(Collectors.joining());
  }
}
