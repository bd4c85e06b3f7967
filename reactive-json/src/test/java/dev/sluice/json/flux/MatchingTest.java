package dev.sluice.json.flux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

/** Names, contexts and checkpoints. In the tables, a single quote stands for a double one. */
class MatchingTest {
  private static final JsonOptions DEFAULTS = JsonOptions.defaults();
  private static final String ROWS = "{\"rows\":[{\"id\":1},{\"id\":2},{\"id\":3}]}";

  private static String matches(
      String json, JsonOptions options, JsonQuery query, Function<JsonMatch, Object> shown) {
    byte[] input = json.replace('\'', '"').getBytes(UTF_8);
    return Outcome.ofLines(input, JsonFlux.matching(options, query).andThen(all -> all.map(shown)))
        .inShort()
        .replace('"', '\'');
  }

  @Test
  void namesOfMatchesThatWaitForAContextCountTowardsTheLimit() {
    String members =
        IntStream.range(0, 50)
            .mapToObj(i -> "\"" + i + "x".repeat(1000) + "\":1")
            .collect(Collectors.joining(","));
    JsonQuery query = JsonQuery.of("$.s.*").context("total", "$.total");

    assertThat(
            matches(
                "{\"s\":{" + members + "},\"total\":1}",
                DEFAULTS.maxRecordLength(10_000),
                query,
                m -> "match"))
        .contains("matches that wait for their context")
        .doesNotContain("match match");
  }

  @Test
  void entryHasTheNameOrIndex() {
    assertThat(
            matches(
                "{'stock':{'m6/nut': [ 2 ]}}",
                DEFAULTS,
                JsonQuery.of("$.stock.*"),
                JsonMatch::entry))
        .isEqualTo("{'name':'m6/nut','pointer':'/stock/m6~1nut','value':[2]}");
    assertThat(
            matches(
                "[7]", DEFAULTS, JsonQuery.of("$", "$[0]").context("no", "$.a"), JsonMatch::entry))
        .isEqualTo(
            "{'name':null,'pointer':'','path':'$','value':[7],'context':{}}"
                + " {'name':0,'pointer':'/0','path':'$[0]','value':7,'context':{}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'d':[{'c':'X','v':[1]},{'v':[2,3],'c':'Y'},{'v':[4]}]} | $.d[*].v[*] | $.d[*].c | 1:'X' 2:'Y' 3:'Y' 4:null
          {'r':[1,2],'t':9} {'r':[3]} {'t':8,'r':[4]} | $.r[*]      | $.t          | 1:9 2:9 3:null 4:8
          {'r':[{'i':1},{'i':2}]}                     | $.r[*]      | $.r[*].i     | {'i':1}:1 {'i':2}:2
          {'r':[{'i':1},{'i':2}]}                     | $.r[*].i    | $.r[*]       | 1:{'i':1} 2:{'i':2}
          {'r':[1],'t':[8,9]}                         | $.r[*]      | $.t[*]       | 1:8
          {'r':[1],'t':[8,9]}                         | /r/0        | $.t[-1]      | 1:9
          {'a':{'v':1,'a':{'n':'in','v':2},'n':'out'}} | $..a.v     | $..a.n       | 1:'out' 2:'in'
          {'a':{'a':{'n':'in','v':2},'v':1}}          | $..a.v      | $..a.n       | 2:'in' 1:null
          {'a':{'x':{'v':1},'y':{'n':5}}}             | $.a..v      | $.a..n       | 1:5
          [{'k':1,'v':'a','n':2},{'k':0,'v':'b'}]     | $[?@.k>0].v | $[?@.k>0].n  | 'a':2
          """)
  void contextIsTheFirstMatchInTheSameAncestor(
      String json, String path, String context, String expected) {
    JsonQuery query = JsonQuery.of(path).context("c", context);

    assertThat(
            matches(json, DEFAULTS, query, match -> match.value() + ":" + match.context().get("c")))
        .isEqualTo(expected);
  }

  @Test
  void matchWaitsOnlyUntilItsContextComesOrCannot() {
    TestPublisher<ByteBuffer> input = TestPublisher.create();
    JsonQuery query = JsonQuery.of("$[*].v").context("c", "$[*].c");

    StepVerifier.create(
            input.flux().transform(JsonFlux.matching(query)).map(match -> match.context().size()))
        .then(() -> input.next(Chunks.of("[{\"v\":1,\"c\":2,")))
        .expectNext(1)
        .then(() -> input.next(Chunks.of("\"z\":0},{\"v\":1}")))
        .expectNext(0)
        .thenCancel()
        .verify();
  }

  @Test
  void matchesWaitWithinTheRecordLimit() {
    JsonQuery query = JsonQuery.of("$.r[*]").context("t", "$.t");
    JsonOptions small = DEFAULTS.maxRecordLength(3);

    assertThat(matches("{'t':0,'r':[1,2,3,4]}", small, query, JsonMatch::value))
        .isEqualTo("1 2 3 4");
    assertThat(matches("{'r':[1,2,3,4],'t':0}", small, query, JsonMatch::value))
        .startsWith(
            "<input>:1:13: expected at most 3 bytes of matches that wait for their context");
  }

  @Test
  void contextThatHasNoOneAncestorIsRefused() {
    assertThatThrownBy(() -> JsonQuery.of("$..a.b..c").context("c", "$..a.n"))
        .hasMessageContaining("share a part with '..'");
    assertThatThrownBy(() -> JsonQuery.of("$").context("c", "$.a").context("c", "$.b"))
        .hasMessageContaining("already");
  }

  private static JsonCheckpoint first(String json, JsonOptions options, JsonQuery query) {
    return Flux.just(Chunks.of(json))
        .transform(JsonFlux.matching(options, query))
        .blockFirst()
        .checkpoint();
  }

  private static List<String> resumed(byte[] input, JsonOptions options, JsonQuery query) {
    var described =
        JsonFlux.matching(options, query)
            .andThen(
                all ->
                    all.map(
                        m ->
                            m.checkpoint()
                                + " "
                                + m
                                + " "
                                + m.value().location()
                                + " "
                                + m.value().location().offset()));
    Outcome outcome = Outcome.ofLines(input, described);
    assertThat(outcome.error()).isNull();
    return outcome.output().lines().toList();
  }

  private static void assertResumesAfterEveryMatch(
      byte[] input, JsonOptions options, JsonQuery query) {
    List<String> all = resumed(input, options, query);
    assertThat(all).hasSizeGreaterThan(2);
    for (int i = 0; i < all.size(); i++) {
      JsonCheckpoint saved = JsonCheckpoint.parse(all.get(i).split(" ", 2)[0]);
      byte[] rest = Arrays.copyOfRange(input, (int) saved.offset(), input.length);
      assertThat(resumed(rest, options, query.resumeAfter(saved)))
          .isEqualTo(all.subList(i + 1, all.size()));
    }
  }

  @Test
  void anyMatchCanBeResumedFromInEveryCharsetAndFraming() {
    String text = "{\"é\": [{\"a\":\"ü\"},\r\n {\"a\": {\"a\": 2}}]}\n{\"é\":[{\"a\":3}]}";
    JsonQuery query = JsonQuery.of("$.é[*]", "$..a");
    JsonOptions skipping = DEFAULTS.skipBadRecords(bad -> {});

    assertResumesAfterEveryMatch(text.getBytes(UTF_8), DEFAULTS, query);
    assertResumesAfterEveryMatch(
        ("\uFEFF" + text).getBytes(UTF_8), DEFAULTS, JsonQuery.of("$.é[?@.a].a"));
    assertResumesAfterEveryMatch(("\uFEFF" + text).getBytes(UTF_16LE), DEFAULTS, query);
    assertResumesAfterEveryMatch(text.getBytes(ISO_8859_1), DEFAULTS.charset(ISO_8859_1), query);
    assertResumesAfterEveryMatch(
        "{a:[1,/*x*/2,'3',],}".getBytes(UTF_8),
        DEFAULTS.allow(JsonExtension.JSON5),
        JsonQuery.of("$.a.*"));
    assertResumesAfterEveryMatch(
        "[1,2]\n[x\n[3]\n".getBytes(UTF_8), skipping, JsonQuery.of("$[*]"));
    assertResumesAfterEveryMatch(
        "\u001e[1,2]\n\u001e[x\n\u001e[3]\n".getBytes(UTF_8),
        skipping.framing(Framing.SEQUENCE),
        JsonQuery.of("$[*]"));
    assertResumesAfterEveryMatch("1 22 true".getBytes(UTF_8), DEFAULTS, JsonQuery.of("$"));
  }

  /** Users keep checkpoints, so every later version must pass this as it stands. */
  @Test
  void savedCheckpointGoesOnWithOnlyTheLaterBytes() {
    JsonCheckpoint saved = JsonCheckpoint.parse("AQReh2_qa-HZAREBEgAJcm93cwCL1t0s");
    JsonQuery query = JsonQuery.of("$.rows[*]").resumeAfter(saved);

    assertThat(saved.offset()).isEqualTo(ROWS.indexOf(','));
    assertThat(
            matches(
                ROWS.substring(ROWS.indexOf(',')),
                DEFAULTS,
                query,
                m -> m.value().pointer() + "@" + m.value().location().offset()))
        .isEqualTo("/rows/1@18 /rows/2@27");
  }

  @Test
  void checkpointWithAnyCharacterChangedOrMissingIsRefused() {
    String text = first(ROWS, DEFAULTS, JsonQuery.of("$.rows[*]")).toString();
    for (int i = 0; i < text.length(); i++) {
      String changed =
          text.substring(0, i) + (text.charAt(i) == 'A' ? 'B' : 'A') + text.substring(i + 1);
      for (String damaged : List.of(changed, text.substring(0, i))) {
        assertThatThrownBy(() -> JsonCheckpoint.parse(damaged)).hasMessageContaining("damaged");
      }
    }
  }

  @Test
  void checkpointForAnotherPathOrOtherOptionsIsRefused() {
    JsonQuery rows = JsonQuery.of("$.rows[*]");
    JsonCheckpoint saved = first(ROWS, DEFAULTS, rows);

    assertThatThrownBy(() -> JsonFlux.matching(JsonQuery.of("$.rows[*].id").resumeAfter(saved)))
        .hasMessageContaining("another path");
    assertThatThrownBy(
            () ->
                JsonFlux.matching(DEFAULTS.allow(JsonExtension.COMMENTS), rows.resumeAfter(saved)))
        .hasMessageContaining("other options");
    assertThatThrownBy(() -> JsonFlux.matching(rows.context("c", "$.c").resumeAfter(saved)))
        .hasMessageContaining("cannot carry");
  }

  @Test
  void stateThatCannotBeCarriedGivesNoCheckpoint() {
    JsonQuery rows = JsonQuery.of("$.rows[*]");

    assertThatThrownBy(() -> first(ROWS, DEFAULTS, JsonQuery.of("$.rows[-2:]")))
        .hasMessageContaining("counts from the end");
    assertThatThrownBy(() -> first(ROWS, DEFAULTS, rows.context("c", "$.c")))
        .hasMessageContaining("a context");
    assertThatThrownBy(() -> first(ROWS, DEFAULTS.refuseDuplicateNames(), rows))
        .hasMessageContaining("duplicates");
  }
}
