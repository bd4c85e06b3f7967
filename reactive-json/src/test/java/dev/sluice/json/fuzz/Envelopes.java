package dev.sluice.json.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.Transcript;
import dev.sluice.json.select.Selection;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Events are those that a plain reading of the HTML standard gives. A value in prose is a part of
 * it.
 */
final class Envelopes {
  private static final JsonOptions STRICT = JsonOptions.defaults();

  private Envelopes() {}

  static void check(Scenario scenario) {
    if (!scenario.looksLikeUtf8()) {
      return;
    }
    if (scenario.framing == Framing.EVENTS) {
      checkEvents(scenario);
    } else {
      checkProse(scenario);
    }
  }

  private static void checkEvents(Scenario scenario) {
    List<String> events = new ArrayList<>();
    JsonOptions options = STRICT.framing(Framing.EVENTS).skipBadRecords(bad -> {});
    for (Object item : Selection.of(scenario.cut(scenario.text), options, "$").items()) {
      if (item instanceof JsonRecord record) {
        events.add(
            record.eventType().orElseThrow()
                + " "
                + record.eventId().orElse("")
                + " "
                + record.compact());
      }
    }
    assertThat(events).isEqualTo(goodEvents(new String(scenario.text, ISO_8859_1)));
  }

  private static List<String> goodEvents(String stream) {
    List<String> events = new ArrayList<>();
    StringBuilder data = new StringBuilder();
    String type = "";
    String id = "";
    String[] lines = stream.replaceFirst("^\357\273\277", "").split("\r\n|\r|\n", -1);
    for (String line : List.of(lines).subList(0, lines.length - 1)) {
      String[] field = line.split(": ?", 2);
      String value = field.length > 1 ? field[1] : "";
      String text = new String(value.getBytes(ISO_8859_1), UTF_8);
      if (line.isEmpty()) {
        byte[] json = ("  " + data).getBytes(ISO_8859_1);
        Transcript read = Selection.of(Chunks.whole(json), STRICT.framing(Framing.SINGLE), "$");
        if (read.error() == null) {
          events.add(
              (type.isEmpty() ? "message" : type)
                  + " "
                  + id
                  + " "
                  + ((JsonRecord) read.items().get(0)).compact());
        }
        data.setLength(0);
        type = "";
      } else if (field[0].equals("data")) {
        data.append(value).append('\n');
      } else if (field[0].equals("event")) {
        type = text;
      } else if (field[0].equals("id") && !text.contains("\0")) {
        id = text;
      }
    }
    return events;
  }

  private static void checkProse(Scenario scenario) {
    Transcript read = Selection.of(scenario.cut(scenario.text), scenario.options, "$");
    assertThat(read.items().isEmpty() && read.error() == null)
        .as("no JSON, and no error")
        .isFalse();
    int end = 0;
    for (Object item : read.items()) {
      JsonRecord record = (JsonRecord) item;
      int start = (int) record.location().offset();
      assertThat(start).isGreaterThanOrEqualTo(end);
      assertThat(record.bytes()).isEqualTo(ByteBuffer.wrap(scenario.text, start, record.length()));
      assertThat(record.toString().charAt(0)).isIn('{', '[');
      end = start + record.length();
    }
  }
}
