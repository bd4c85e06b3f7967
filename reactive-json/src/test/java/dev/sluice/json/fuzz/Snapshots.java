package dev.sluice.json.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Chunks;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.Transcript;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonSnapshot;
import dev.sluice.json.select.Selection;
import java.util.ArrayList;
import java.util.List;
import reactor.core.publisher.Flux;

/**
 * Each snapshot is valid and extends the one before, and the final ones are the input's records.
 */
final class Snapshots {
  /** Reading every snapshot of a long text would take quadratic time. */
  private static final int MOST_READ = 60;

  private Snapshots() {}

  static void check(Scenario scenario) {
    // A snapshot's limit is on its compact text, and a record's on the text as it was written.
    JsonOptions options = scenario.options.wholeStrings().maxRecordLength(1 << 20);
    List<JsonSnapshot> all = new ArrayList<>();
    JsonException error = null;
    try {
      Flux.fromIterable(scenario.cut(scenario.text))
          .transform(JsonFlux.snapshots(options, "$"))
          .doOnNext(all::add)
          .blockLast();
    } catch (JsonException e) {
      error = e;
    }

    Transcript records = Selection.of(Chunks.whole(scenario.text), options, "$");
    List<List<Object>> finals =
        all.stream().filter(JsonSnapshot::isFinal).map(last -> tokens(last.value())).toList();
    assertThat(Transcript.describe(error)).isEqualTo(Transcript.describe(records.error()));
    // A line is a record only once its end has been seen.
    assertThat(finals.size() - records.items().size()).isBetween(0, error == null ? 0 : 1);
    for (int i = 0; i < records.items().size(); i++) {
      assertThat(finals.get(i)).isEqualTo(tokens((JsonRecord) records.items().get(i)));
    }
    for (int i = Math.max(1, all.size() - MOST_READ); i < all.size(); i++) {
      if (!all.get(i - 1).isFinal()) {
        checkExtends(tokens(all.get(i - 1).value()), tokens(all.get(i).value()));
      }
    }
  }

  /** Those on its tape, which must be those that its text has. */
  private static List<Object> tokens(JsonRecord record) {
    Transcript kept = Transcript.tokens(record);
    JsonOptions other = record.options().sourceName(record.options().sourceName());
    assertThat(kept.error()).isNull();
    List<Object> scanned = new ArrayList<>();
    var tokenizer = record.tokenizer(other);
    while (tokenizer.next() != JsonKind.END) {
      scanned.add(tokenizer.token());
    }
    assertThat(kept.items()).isEqualTo(scanned);
    return scanned;
  }

  private static void checkExtends(List<Object> earlier, List<Object> later) {
    int last = earlier.size() - 1;
    while (earlier.get(last).equals(JsonToken.END_OBJECT)
        || earlier.get(last).equals(JsonToken.END_ARRAY)) {
      last--;
    }
    assertThat(later.subList(0, last)).isEqualTo(earlier.subList(0, last));
    if (earlier.get(last) instanceof JsonToken.StringValue open) {
      assertThat(((JsonToken.StringValue) later.get(last)).text()).startsWith(open.text());
    } else {
      assertThat(later.get(last)).isEqualTo(earlier.get(last));
    }
  }
}
