package dev.sluice.json.flux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.Chunks;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.TestData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;

class RewritingTest {
  private static final JsonOptions DEFAULTS = JsonOptions.defaults();
  private static final JsonRewrite NONE = JsonRewrite.none();

  private static String rewritten(String json, JsonOptions options, JsonRewrite rewrite) {
    return Outcome.ofUtf8(json.getBytes(UTF_8), JsonFlux.rewriting(options, rewrite)).inShort();
  }

  /** A rule is a path after - to drop, + to keep or * to mask. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"id":9,"price":1.50,"owner":{"id":[1],"n":"a"}} | -$..id | {"price":1.50,"owner":{"n":"a"}}
          {"rows":[{"id":1,"blob":"AAAA","tag":"x"}]} | +$.rows[*]['id','tag'] | {"rows":[{"id":1,"tag":"x"}]}
          { "\\u0061" : [ 1E+2 , "\\/é" ], "b": 0 }   | -$.b            | {"\\u0061":[1E+2,"\\/é"]}
          {"a":{"x":[]},"b":{"id":1},"c":[[]]}        | +$..id          | {"b":{"id":1}}
          {"a":1} [1] 7                               | +$.b            | {} []
          {"a":{"s":1,"t":2,"u":3},"s":4}             | +$.a -$..t *$..s | {"a":{"s":"***","u":3}}
          {"a":{"b":1}}                               | *$.a -$.a       | {}
          [1,2,3,4]                                   | -$[0] -$[-2]    | [2,4]
          [{"k":1,"s":2},{"k":2,"s":2}]               | *$[?@.k==2].s   | [{"k":1,"s":2},{"k":2,"s":"***"}]
          1 [2]                                       | *$              | "***" "***"
          1 [2]                                       | -$              | ``
          [1,"ab                                      | -$[0]           | ["ab <input>:1:7: expected a closing quote but found the end of the input (at /1)
          """)
  void rulesApplyAndAllElseKeepsItsSpelling(String json, String rules, String expected) {
    JsonRewrite rewrite = NONE;
    for (String rule : rules.split(" ", -1)) {
      String path = rule.substring(1);
      rewrite =
          rule.startsWith("-")
              ? rewrite.drop(path)
              : rule.startsWith("+") ? rewrite.keep(path) : rewrite.mask(path);
    }
    assertThat(rewritten(json, DEFAULTS, rewrite)).isEqualTo(expected);
  }

  @Test
  void replacementIsGivenOrComputed() {
    JsonRewrite rewrite =
        NONE.replace("$.a", "{ \"n\": null }").replace("$.*", value -> "" + value.length());

    assertThat(rewritten("{\"a\":1,\"b\":[1, 2]}", DEFAULTS, rewrite))
        .isEqualTo("{\"a\":{\"n\":null},\"b\":6}");
    assertThatThrownBy(() -> NONE.replace("$", "1 2")).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> NONE.replace("$", "")).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void onlyWhatNeededAnExtensionIsSpelledAnew() {
    JsonOptions lenient = DEFAULTS.allow(JsonExtension.JSON5, JsonExtension.CONTROL_CHARACTERS);
    String json = "{a:'\\u00e9\"\\'\\x41\\\r\n', /* c */ \"b\":[0x10,.5,\"\\/\t\\\\\r\n\",],x:1}";

    assertThat(rewritten(json, lenient, NONE.drop("$.x")))
        .isEqualTo("{\"a\":\"\\u00e9\\\"'A\",\"b\":[16,0.5,\"\\/\\t\\\\\\r\\n\"]}");
  }

  @Test
  void nothingIsHeldOrLimitedInLength() {
    String large = "\"" + "x".repeat(100) + "\"";
    JsonOptions small = DEFAULTS.maxRecordLength(4).maxStringLength(4);

    assertThat(rewritten("[" + large + ",[" + large + "]]", small, NONE.drop("$[1]")))
        .isEqualTo("[" + large + "]");
  }

  @Test
  void badLineLeavesNoTraceWhereItIsSkipped() {
    assertThat(
            rewritten("[1,2]\n[3,x]\n[4,5]", DEFAULTS.skipBadRecords(bad -> {}), NONE.drop("$[1]")))
        .isEqualTo("[1] [4]");
  }

  @Test
  void recordKeepsItsPlace() {
    JsonRecord record =
        JsonFlux.select(Flux.just(Chunks.of("[1.5, {\"a\": 1}]")), "$[1]").blockLast();
    JsonRecord masked = NONE.mask("$").apply(record).orElseThrow();

    assertThat(NONE.mask("$.a").apply(record).orElseThrow()).hasToString("{\"a\":\"***\"}");
    assertThat(masked.kind()).isEqualTo(JsonKind.STRING);
    assertThat(masked.location()).isEqualTo(record.location());
    assertThat(NONE.drop("$").apply(record)).isEmpty();
  }

  @Test
  void publicFilesComeOutAsTheirCompactRecords() throws IOException {
    for (Path file : TestData.files("corpus", ".*json")) {
      Flux<ByteBuffer> bytes = Flux.fromIterable(Chunks.sized(TestData.read(file), 1021));
      String expected =
          JsonFlux.records(bytes)
              .map(record -> record.compact() + "\n")
              .collect(Collectors.joining())
              .block();
      String actual =
          bytes
              .transform(JsonFlux.rewriting(NONE.drop("$..absent")))
              .map(piece -> UTF_8.decode(piece).toString())
              .collect(Collectors.joining())
              .block();

      assertThat(actual.equals(expected)).as("%s", file).isTrue();
    }
  }
}
