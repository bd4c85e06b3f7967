package dev.sluice.json.flux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTruncatedException;
import dev.sluice.json.Transcript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class EmbeddedTest {
  private static final JsonOptions EMBEDDED = JsonOptions.defaults().framing(Framing.EMBEDDED);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          See [below] for {details}: {"n":1}. Done.            | {"n":1}
          [1,2]{"a":"```"}["b"], [] and {}                     | [1,2] {"a":"```"} ["b"] [] {}
          <think>Say {"n":0}?⏎```c⏎</think>{"n":1}             | {"n":1}
          ```python⏎x = {"n":0}⏎~~~⏎```⏎```⏎{"n":1}⏎```        | {"n":1}
          ````md⏎```⏎{"n":0}⏎```⏎````⏎  ~~~JSON⏎  [7]⏎  ~~~    | [7]
          ```json {"n":1}```⏎[1] Smith⏎```code``` {"n":2}      | {"n":1} {"n":2}
          ```json⏎{"n":1}⏎{"n":2}⏎``` Enjoy⏎[3, 4]             | {"n":1} {"n":2} [3,4]
          As in [1], row[0], m[0][1, 2] and int[]: [true]      | [true]
          - [ ] one⏎- [x] [2024 report](a) [null set] [-1.5]   | [-1.5]
          The ids: [7].⏎[8]                                    | [7] [8]
          {'a': [1,2]} or {b: {"c":1}} or {{"n":1}} :-[        | {"n":1}
          Use {name: and so on⏎⏎{"n":1}                        | {"n":1}
          {⏎ a: 1,⏎⏎ b: ["c"]⏎} {'d': 'e}', 'f': [1,2]} {"n":1} | {"n":1}
          [None, {"a":1}] {“a”: [1,2]} {'b': ':-['} {"n":1}    | {"n":1}
          ```json[[1,2],[3,4]]```                              | [[1,2],[3,4]]
          In [0, 1), see ["Raven" by Poe](a), or `[]`: {"n":1} | {"n":1}
          No `<think>` here: ["a", "b"] or ["c"]               | ["a","b"] ["c"]
          1. ```python⏎   d = {"a":1}⏎   ```⏎{"n":1}           | {"n":1}
          ```jsonnet⏎{a+: 1}⏎```⏎```application/json⏎[7]⏎```   | [7]
          结果是[1,2]。"It's // fine" JSON[{"n":1}]             | [1,2] [{"n":1}]
          """)
  void onlyWhatClearlyBeginsJsonIsRead(String reply, String expected) {
    assertThat(read(reply, EMBEDDED).inShort()).isEqualTo(expected);
    assertThat(read(reply.replace("⏎", "\r\n"), EMBEDDED).inShort()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          Voilà: {"a": oops} {"n":1}   | <input>:1:14: expected a value but found 'o' (at /a)
          Here⏎[1, 2, three]           | <input>:2:9: expected 'true' but found 'h' (at /2)
          ```json⏎{a: 1}⏎```           | <input>:2:2: expected a name or '}' but found 'a'; allow unquoted-names to read this
          I cannot [do] that.          | <input>:1:20: expected an object or an array but found no JSON in the text
          ^^                           | <input>:1:1: expected an object or an array but found no JSON in the text
          {'a': [1,2]}                 | <input>:1:13: expected an object or an array but found no JSON in the text; allow json5 to read this
          """)
  void faultInAValueAndTextWithoutOneAreErrors(String reply, String expected) {
    assertThat(read(reply, EMBEDDED).inShort()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Here: {", "Here: [1", "{\"a\":1}\n[{", "{\"a\":1} and [{\"b\""})
  void replyThatIsCutOffIsTruncated(String reply) {
    assertThat(read(reply, EMBEDDED).error()).isInstanceOf(JsonTruncatedException.class);
  }

  @Test
  void extensionsApplyInsideValuesAndNotToTheProse() {
    String reply = "See http://x /* here: {a: 'b', /* c */}";

    assertThat(read(reply, EMBEDDED.allow(JsonExtension.JSON5)).inShort())
        .isEqualTo("{\"a\":\"b\"}");
  }

  @Test
  void longWhiteSpaceDoesNotTurnAValueIntoItsFragments() {
    assertThat(read("[" + " ".repeat(1000) + "{\"a\":1}]", EMBEDDED).inShort())
        .isEqualTo("[{\"a\":1}]");
  }

  @Test
  void proseIsNotHeld() {
    String reply = "word ".repeat(100) + "[1,2]";

    assertThat(Transcript.records(reply, EMBEDDED.maxRecordLength(5)).texts())
        .containsExactly("[1,2]");
  }

  @Test
  void elementLeavesAsItCloses() {
    Flux<JsonRecord> items =
        Flux.just(Chunks.of("Here you go:\n```json\n[\n  {\"n\":1}"))
            .concatWith(Flux.never())
            .transform(JsonFlux.selecting(EMBEDDED, "$[*]"));

    StepVerifier.create(items.map(JsonRecord::toString))
        .expectNext("{\"n\":1}")
        .thenCancel()
        .verify();
  }

  private static Outcome read(String reply, JsonOptions options) {
    return Outcome.ofLines(
        reply.replace('⏎', '\n').getBytes(UTF_8),
        bytes -> JsonFlux.records(bytes, options).map(JsonRecord::compact));
  }
}
