package dev.sluice.json.select;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.BadRecord;
import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonSyntaxException;
import dev.sluice.json.RandomJson;
import dev.sluice.json.Transcript;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadRecordsTest {
  private static final JsonOptions LINES = JsonOptions.defaults().skipBadRecords(bad -> {});
  private static final JsonOptions SEQUENCE = LINES.framing(Framing.SEQUENCE);

  private static Transcript read(String text, JsonOptions options, String path) {
    return Selection.of(text.getBytes(UTF_8), options, path);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "oops{\"b\":[]}",
        "{\"b\":\"open",
        "[[[",
        "{\"b\":1} x",
        "{}{}",
        "\"\\",
        "]",
        "1."
      })
  void badLineIsReportedOnceAndTheNextIsRead(String line) {
    Transcript read = read("{\"a\":1}\r\n" + line + "\r\n{\"c\":3}", LINES, "$");

    assertThat(read.texts()).containsExactly("{\"a\":1}", "bad " + line, "{\"c\":3}");
    assertThat(read.places().get(1)).startsWith("2:1 @9 <input>:2:");
    assertThat(read.places().get(2)).startsWith("3:1 ");
  }

  @Test
  void noMatchLeavesABadLine() {
    assertThat(read("[1,2,x]\n[3]\n[4", LINES, "$[*]").texts())
        .containsExactly("bad [1,2,x]", "3", "bad [4");
  }

  @Test
  void oversizedLineIsReportedWithBoundedBytes() {
    assertThat(read("[1,2,3,4,5]\n[1,2]\n", LINES.maxRecordLength(5), "$").texts())
        .containsExactly("bad [1,2,...", "[1,2]");
  }

  @Test
  void endlessLineIsReportedAtTheLimitAndNotHeld() {
    List<BadRecord> reports = new ArrayList<>();
    JsonOptions options = LINES.maxRecordLength(100).skipBadRecords(reports::add);
    JsonSelector selector = JsonSelector.create(options, List.of(JsonPath.compile("$")));
    for (int i = 0; i < 1000; i++) {
      selector.feed(Chunks.of("7".repeat(1000)));
      assertThat(selector.poll()).isNull();
      assertThat(reports).hasSize(1);
    }
    assertThat(selector.heldBytes()).isLessThan(5000);
  }

  @Test
  void separatedSequenceGoesOnAtTheNextSeparator() {
    String text =
        "\036{\"é\":\n [1,\n\036{\"a\":2}\n\03612\036{\"a\":3}x\n\036\"é\036{\"a\":\n4}\n";
    Transcript read = read(text, SEQUENCE, "$.a");

    assertThat(read.texts())
        .containsExactly("bad {\"é\":\n [1,", "2", "bad 12", "bad {\"a\":3}x", "bad \"é", "4");
    assertThat(read.places().get(4)).startsWith("5:2 ");
    assertThat(read.places().get(5)).startsWith("6:1 ");
  }

  @Test
  void sequenceWithoutSeparatorsCannotGoOnButStillStreams() {
    Transcript read = read("[1,2,x] [3]", SEQUENCE, "$[*]");
    assertThat(read.texts()).containsExactly("1", "2");
    assertThat(read.error()).isInstanceOf(JsonSyntaxException.class);
  }

  @Test
  void eachLineIsJudgedAsThoughItStoodAloneUnderAnyChunking() {
    RandomJson random = new RandomJson(new Random(7464));
    for (int i = 0; i < 3000; i++) {
      byte[] input = random.damage(random.document(Framing.LINES).getBytes(UTF_8));
      JsonOptions strict = JsonOptions.defaults().framing(Framing.LINES);
      strict = i % 2 == 0 ? strict : random.tighten(strict);

      List<String> expected = new ArrayList<>();
      for (String line : new String(input, StandardCharsets.ISO_8859_1).split("[\r\n]", -1)) {
        Transcript alone =
            Transcript.records(("  " + line).getBytes(StandardCharsets.ISO_8859_1), strict);
        expected.addAll(alone.error() == null ? alone.texts() : List.of("bad"));
      }
      byte[] indented =
          ("  " + new String(input, StandardCharsets.ISO_8859_1))
              .getBytes(StandardCharsets.ISO_8859_1);
      Transcript read = Selection.of(indented, strict.skipBadRecords(bad -> {}), "$");
      assertThat(read.items().stream().map(it -> it instanceof JsonRecord ? it.toString() : "bad"))
          .containsExactlyElementsOf(expected);
    }
  }

  @Test
  void damagedSequencesGiveTheSameReportsUnderAnyChunking() {
    RandomJson random = new RandomJson(new Random(1));
    for (int i = 0; i < 3000; i++) {
      byte[] damaged = random.damage(random.document(Framing.SEQUENCE).getBytes(UTF_8));
      byte[] input = new byte[damaged.length + 2];
      input[0] = 0x1E;
      input[1] = ' ';
      System.arraycopy(damaged, 0, input, 2, damaged.length);
      JsonOptions options = i % 2 == 0 ? SEQUENCE : random.tighten(SEQUENCE);
      assertThat(Selection.of(input, options, random.pick("$", "$..a")).error()).isNull();
    }
  }

  @Test
  void badCommentIsReportedFromItsStart() {
    JsonOptions comments = LINES.allow(JsonExtension.COMMENTS).maxRecordLength(16);
    Transcript read = read("// fine\n /* open {}\n// longer than a record\n1", comments, "$");
    assertThat(read.texts()).containsExactly("bad /* open {}", "bad // longer than a...", "1");
    assertThat(read.places().get(0)).startsWith("2:2 @9 <input>:2:12: expected the end of the c");
    assertThat(read.places().get(1)).endsWith("the limit is max-record-length");
    assertThat(read("\0361\n/* open\n\0362\n", comments.framing(Framing.SEQUENCE), "$").texts())
        .containsExactly("1", "bad /* open", "2");
  }
}
