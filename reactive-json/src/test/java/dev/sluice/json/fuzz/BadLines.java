package dev.sluice.json.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.Transcript;
import dev.sluice.json.select.Selection;
import java.util.ArrayList;
import java.util.List;

/** Skipping bad records loses no good one, reports each bad one, and does not show the chunking. */
final class BadLines {
  private BadLines() {}

  static void check(Scenario scenario) {
    JsonOptions options = scenario.options.skipBadRecords(bad -> {});
    String path = scenario.random().nextBoolean() ? "$" : "$..*";
    JsonOptions named = scenario.text.length % 4 == 0 ? options.charset(scenario.charset) : options;
    assertThat(Selection.of(scenario.cut(scenario.text), named, path).summary())
        .isEqualTo(Selection.of(Chunks.whole(scenario.text), named, path).summary());
    if (scenario.framing == Framing.LINES) {
      checkEachLineStandsAlone(scenario, options);
    }
  }

  private static void checkEachLineStandsAlone(Scenario scenario, JsonOptions options) {
    String text = new String(scenario.text, ISO_8859_1);
    List<String> expected = new ArrayList<>();
    for (String line : text.split("[\r\n]", -1)) {
      Transcript alone = read(line, options);
      assertThat(alone.items()).hasSizeLessThan(2);
      if (read(line, scenario.options).error() != null) {
        checkReport(line, alone.texts().get(0));
      }
      expected.addAll(alone.texts());
    }
    Transcript all = read(text, options);
    assertThat(all.error()).isNull();
    assertThat(all.texts()).isEqualTo(expected);
  }

  /** A report has the line from wherever its value or comment starts, and so is never empty. */
  private static void checkReport(String line, String report) {
    assertThat(report).startsWith("bad ").hasSizeGreaterThan("bad ".length());
    if (!report.endsWith("...")) {
      assertThat(new String(line.getBytes(ISO_8859_1), UTF_8))
          .endsWith(report.substring("bad ".length()));
    }
  }

  /** The spaces keep the first bytes from telling of another encoding. */
  private static Transcript read(String latin1, JsonOptions options) {
    return Selection.of(Chunks.whole(("  " + latin1).getBytes(ISO_8859_1)), options, "$");
  }
}
