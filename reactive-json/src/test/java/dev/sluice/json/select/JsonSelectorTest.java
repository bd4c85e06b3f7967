package dev.sluice.json.select;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.json.Allocation;
import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.RandomJson;
import dev.sluice.json.Transcript;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class JsonSelectorTest {
  private static final JsonOptions DEFAULTS = JsonOptions.defaults();

  /** Paths, and for each a pattern for the pointers that it matches. */
  private static final Map<String, String> PATHS =
      new TreeMap<>(
          Map.of(
              "$", "",
              "$.*", "/[^/]*",
              "$.a[*]", "/a/[^/]*",
              "$[1:].b", "/[1-9]/b",
              "$..a", ".*/a",
              "$..*", "/.*",
              "$..a..[0,'b']", ".*/a(/.*)?/[0b]",
              "/0/a", "/0/a"));

  private final RandomJson random = new RandomJson(new Random(9535));

  @Test
  void matchesAreTheValuesWhosePointersFitThePath() {
    int matches = 0;
    for (int i = 0; i < 600; i++) {
      String text = random.document(Framing.SEQUENCE);
      Transcript tokens = Transcript.tokens(text, DEFAULTS.framing(Framing.SEQUENCE));
      for (Map.Entry<String, String> path : PATHS.entrySet()) {
        List<String> expected = new ArrayList<>();
        for (int t = 0; t < tokens.items().size(); t++) {
          JsonKind kind = ((JsonToken) tokens.items().get(t)).kind();
          String place = tokens.places().get(t);
          if (kind.startsValue() && place.matches("(?s)\\S+ \\S+ (" + path.getValue() + ")")) {
            expected.add(place);
          }
        }
        assertThat(Selection.of(text, path.getKey()).places()).as(text).isEqualTo(expected);
        matches += expected.size();
      }
    }
    assertThat(matches).isGreaterThan(5000);
  }

  @Test
  void whatIsNotSelectedIsStillValidatedUnderAnyChunking() {
    String[] paths = PATHS.keySet().toArray(String[]::new);
    for (int i = 0; i < 4000; i++) {
      Framing framing = random.pick(Framing.values());
      byte[] input = random.damage(random.document(framing).getBytes(UTF_8));
      JsonOptions options = DEFAULTS.framing(framing);
      assertThat(String.valueOf(Selection.of(input, options, random.pick(paths)).error()))
          .isEqualTo(String.valueOf(Transcript.tokens(input, options).error()));
      Selection.of(input, random.tighten(options), random.pick(paths), random.pick(paths));
    }
  }

  @Test
  void severalPathsShareOnePassAndEachRecordSaysWhichMatched() {
    Transcript read =
        Selection.of(
            "{\"items\":[1,{\"a\":2}],\"next\":\"p2\"}", "$.next", "$.items[*]", "/items/1");

    assertThat(read.items().stream().map(JsonRecord.class::cast))
        .extracting(JsonRecord::path, JsonRecord::toString)
        .containsExactly(
            tuple("$.items[*]", "1"),
            tuple("$.items[*]", "{\"a\":2}"),
            tuple("/items/1", "{\"a\":2}"),
            tuple("$.next", "\"p2\""));
  }

  @Test
  void recordLimitAppliesToMatchesOnly() {
    byte[] input = "{\"skipped\":[1,2,3,4,5,6],\"a\":[[1],[1,2,3]]}".getBytes(UTF_8);
    Transcript read = Selection.of(input, DEFAULTS.maxRecordLength(4), "$.a[*]");

    assertThat(read.texts()).containsExactly("[1]");
    assertThat(read.error()).isInstanceOf(JsonLimitException.class);
  }

  @Test
  void skippedPartsAreNeitherHeldNorAllocated() {
    JsonSelector selector = JsonSelector.create(DEFAULTS, List.of(JsonPath.compile("$..wanted")));
    ByteBuffer members =
        Chunks.of("\"n\":[1.5,{\"k\":\"vé\\n\"},12345678901234567890123],".repeat(150));
    ByteBuffer text = Chunks.of("é long string ".repeat(500));
    selector.feed(Chunks.of("{\"other\":{"));
    Runnable skipMembers = () -> feedWithoutMatch(selector, members);
    skipMembers.run();
    assertThat(Allocation.during(skipMembers)).isLessThan(10_000);

    selector.feed(Chunks.of("\"s\":\""));
    feedWithoutMatch(selector, text);
    assertThat(selector.heldBytes()).isLessThan(20_000);
    selector.feed(Chunks.of("\"},\"wanted\":1}"));
    assertThat(selector.poll()).hasToString("1");
  }

  private static void feedWithoutMatch(JsonSelector selector, ByteBuffer chunk) {
    for (int i = 0; i < 500; i++) {
      selector.feed(chunk.clear());
      if (selector.poll() != null) {
        throw new AssertionError("unexpected match");
      }
    }
  }

  @Test
  void deeplyNestedMatchesShareTheirBytes() {
    String text = "{\"a\":".repeat(900) + '"' + "x".repeat(100_000) + '"' + "}".repeat(900);
    JsonSelector selector = JsonSelector.create(DEFAULTS, List.of(JsonPath.compile("$..a..a")));
    selector.feed(Chunks.of(text));
    List<JsonRecord> matches = new ArrayList<>();

    long allocated =
        Allocation.during(
            () -> {
              for (JsonRecord match = selector.poll(); match != null; match = selector.poll()) {
                matches.add(match);
              }
            });
    assertThat(matches).hasSize(899);
    assertThat(matches.get(898).pointer()).isEqualTo("/a".repeat(900));
    assertThat(allocated).isLessThan(899L * text.length() / 3);
  }
}
