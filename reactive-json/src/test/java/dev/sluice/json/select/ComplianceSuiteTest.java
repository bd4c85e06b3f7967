package dev.sluice.json.select;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.Chunks;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.TestData;
import dev.sluice.json.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The JSONPath Compliance Test Suite. Sluice gives each matched value once, and in document order.
 */
class ComplianceSuiteTest {
  private static final JsonMapper MAPPER = new JsonMapper();

  @TestFactory
  Stream<DynamicTest> everyCasePassesWholeAndAByteAtATime() throws IOException {
    List<String> lines = Files.readAllLines(TestData.files("jsonpath", "cts.ndjson").get(0), UTF_8);
    assertThat(lines).isNotEmpty();
    return lines.stream()
        .map(MAPPER::readTree)
        .map(test -> DynamicTest.dynamicTest(test.get("name").asString(), () -> check(test)));
  }

  private static void check(JsonNode test) {
    String path = test.get("selector").asString();
    if (test.has("invalid_selector")) {
      assertThatThrownBy(() -> JsonPath.compile(path)).isInstanceOf(InvalidPathException.class);
      return;
    }
    JsonNode values = test.has("result") ? test.get("result") : test.get("results").get(0);
    JsonNode places =
        test.has("result") ? test.get("result_paths") : test.get("results_paths").get(0);
    Map<String, JsonNode> expected = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      expected.put(places.get(i).asString(), values.get(i));
    }
    byte[] document = MAPPER.writeValueAsBytes(test.get("document"));

    for (int size : List.of(document.length, 1)) {
      Transcript selected =
          Selection.of(Chunks.sized(document, size), JsonOptions.defaults(), path);
      assertThat(selected.error()).isNull();
      assertThat(selected.items().stream().map(match -> MAPPER.readTree(match.toString())).toList())
          .as(path)
          .containsExactlyInAnyOrderElementsOf(expected.values());
    }
  }
}
