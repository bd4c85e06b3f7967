package dev.sluice.json.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonWriter;
import dev.sluice.json.Transcript;
import dev.sluice.json.select.Selection;
import java.nio.ByteBuffer;
import java.util.List;

/** Whatever was read can be written as plain JSON, which reads back as the same tokens. */
final class RoundTrip {
  private static final int NO_LIMIT = 1 << 30;

  private RoundTrip() {}

  static void check(Scenario scenario) {
    if (scenario.tokens.error() != null) {
      return;
    }
    JsonOptions whole = scenario.options.wholeStrings().maxStringLength(NO_LIMIT);
    List<Object> expected = scenario.read(whole).items();
    JsonFormat lines = JsonFormat.lines().allowNonFinite();
    JsonFormat format = scenario.random().nextBoolean() ? lines : lines.indented();

    JsonWriter tokens = JsonWriter.create(format);
    scenario.tokens.items().forEach(token -> tokens.write((JsonToken) token));
    assertThat(readBack(scenario, List.of(finish(tokens)))).isEqualTo(expected);

    List<JsonRecord> records =
        Selection.of(Chunks.whole(scenario.text), whole.maxRecordLength(NO_LIMIT), "$")
            .items()
            .stream()
            .map(JsonRecord.class::cast)
            .toList();
    JsonWriter values = JsonWriter.create(format);
    records.forEach(values::write);
    assertThat(readBack(scenario, List.of(finish(values)))).isEqualTo(expected);

    List<ByteBuffer> compact =
        records.stream().map(record -> Chunks.of(record.compact() + "\n")).toList();
    assertThat(readBack(scenario, compact)).isEqualTo(expected);
    // A compact record must itself be readable, though rewriting may have made it longer.
    JsonOptions limited = scenario.options.wholeStrings();
    for (Object record : Selection.of(Chunks.whole(scenario.text), limited, "$").items()) {
      assertThat(Transcript.tokens(((JsonRecord) record).compact()).error()).isNull();
    }
  }

  private static ByteBuffer finish(JsonWriter writer) {
    writer.finish();
    return writer.take();
  }

  private static List<Object> readBack(Scenario scenario, List<ByteBuffer> written) {
    JsonOptions options =
        scenario
            .plainOptions()
            .framing(Framing.SEQUENCE)
            .allow(JsonExtension.NON_FINITE)
            .maxNumberLength(NO_LIMIT);
    Transcript read = Transcript.tokens(written, options);
    assertThat(read.error()).isNull();
    return read.items();
  }
}
