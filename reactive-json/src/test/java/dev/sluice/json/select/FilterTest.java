package dev.sluice.json.select;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.Chunks;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.Transcript;
import dev.sluice.json.internal.query.Slice;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the compliance suite leaves open: exactness, what is held, and the bounds. */
class FilterTest {
  private static final JsonOptions DEFAULTS = JsonOptions.defaults();

  private static String select(String json, JsonOptions options, String path) {
    Transcript selected = Selection.of(json.getBytes(UTF_8), options, path);
    return selected.error() == null ? selected.items().toString() : selected.error().getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          [9007199254740992,9007199254740993] ; $[?@==9007199254740993]  ; [9007199254740993]
          [0.1,0.10000000000000000001]        ; $[?@>0.1]                ; [0.10000000000000000001]
          [1e400,10e399,-0,0.0]               ; $[?@==1E+400 || @==0]    ; [1e400, 10e399, -0, 0.0]
          [-2,-10,1]                          ; $[?@<-2]                 ; [-10]
          [1]                                 ; $[?@<1e99999999999999999999] ; [1]
          ["😀","\\uFFFD"]                    ; $[?@>'\\uFFFD']          ; ["😀"]
          [{"\\u0061":1},{"é":1}]             ; $[?@.a || @.é]           ; [{"\\u0061":1}, {"é":1}]
          [{"a":1,"a":2}]                     ; $[?@.a==1].a             ; [1, 2]
          ["a-","]","\\u0378"]                ; $[?search(@,'[-\\\\p{Cn}]')] ; ["a-", "\\u0378"]
          ["1","d"]                           ; $[?match(@,'\\\\d')]     ; []
          ["aa"]                              ; $[?match(@,'a*?')]       ; []
          ["a","b"]                           ; $[?match(@,'[b-a]')]     ; []
          ["ab","abab"]                       ; $[?match(@,'(ab){2,}')]  ; ["abab"]
          """)
  void filterIsExact(String json, String path, String matches) {
    assertThat(select(json, DEFAULTS, path)).isEqualTo(matches);
  }

  @Test
  void quantifiersCountTowardsAPatternsSize() {
    for (String pattern : List.of("(((((a)?)*)?)*){1000}", "((((a{0,1}){0,}){0,1}){0,}){1000}")) {
      assertThatThrownBy(() -> JsonPath.compile("$[?match(@,'" + pattern + "')]"))
          .isInstanceOf(InvalidPathException.class);
    }
  }

  @Test
  void candidateMayUseExtensions() {
    assertThat(
            select(
                "[{n: 0x10 /* ] */}, {n: NaN}, {n: -Infinity}]",
                DEFAULTS.allow(JsonExtension.JSON5),
                "$[?@.n<=16].n"))
        .isEqualTo("[0x10, -Infinity]");
  }

  @Test
  void onlyWhatThePathNeedsCountsAgainstTheLimit() {
    String digits = "[" + "1,".repeat(200) + "2,3]";
    JsonOptions twoBytes = DEFAULTS.maxRecordLength(2);

    assertThat(select(digits, twoBytes, "$[-2:]")).isEqualTo("[2, 3]");
    assertThat(select(digits, twoBytes, "$[?@>1]")).isEqualTo("[2, 3]");
    assertThat(select(digits, twoBytes, "$[199:-2]")).isEqualTo("[1]");
    assertThat(select(digits, twoBytes, "$[-3:]"))
        .contains("at most 2 bytes of elements to count from the end");
    assertThat(select(digits, twoBytes, "$[::-2]"))
        .contains("a record of at most 2 bytes")
        .doesNotContain("[*]");
    assertThat(select(digits, twoBytes, "$[?@==$[0]]")).contains("a record of at most 2 bytes");
  }

  @Test
  void elementLeavesAsSoonAsLaterOnesDecideIt() {
    JsonSelector selector = JsonSelector.create(DEFAULTS, List.of(JsonPath.compile("$[:-1]")));

    selector.feed(Chunks.of("[1,"));
    assertThat(selector.poll()).isNull();
    selector.feed(Chunks.of("{"));
    assertThat(selector.poll()).hasToString("1");
  }

  @Test
  void sliceIsDecidedOnlyWhenNoLengthCouldChangeIt() {
    long[] bounds = LongStream.rangeClosed(-4, 4).toArray();
    for (long start : bounds) {
      for (long end :
          LongStream.concat(LongStream.of(bounds), LongStream.of(Slice.OPEN)).toArray()) {
        for (long step : bounds) {
          checkDecisions(new Slice(start, end, step, false));
        }
      }
    }
  }

  private static void checkDecisions(Slice slice) {
    for (long index = 0; index < 6; index++) {
      for (long atLeast = index + 1; atLeast < 12; atLeast++) {
        boolean decided = !slice.needsLaterElements() || slice.isDecided(index, atLeast);
        for (long length = atLeast; decided && length < 20; length++) {
          if (slice.contains(index, length) != slice.contains(index, atLeast)) {
            throw new AssertionError(slice + " at " + index + " of " + atLeast + " or " + length);
          }
        }
      }
      assertThat(slice.needsLength() || slice.isDecided(index, 12)).as("%s", slice).isTrue();
    }
  }

  @Test
  void patternThatWouldBacktrackForEverIsQuick() {
    assertThat(select("[\"" + "a".repeat(5000) + "\"]", DEFAULTS, "$[?match(@,'(a*)*b')]"))
        .isEqualTo("[]");
  }

  @Test
  void workIsBoundedByTheInput() {
    String deep = "[".repeat(60) + "]".repeat(60);
    String path = "$[?count(@" + "..*".repeat(12) + ")>0]";

    assertThat(Selection.of(deep, path).error())
        .isInstanceOf(JsonLimitException.class)
        .hasMessageContaining("steps for each byte");
    assertThat(select("[[\"a\",\"(a{999}){999}\"]]", DEFAULTS, "$[?match(@[0],@[1])]"))
        .contains("a pattern of at most");
  }

  @Test
  void queryFromTheRootIsRunOnceForAllCandidates() {
    String json = "{\"all\":[" + "1,".repeat(20_000) + "2],\"wanted\":2}";

    assertThat(
            Selection.of(Chunks.whole(json.getBytes(UTF_8)), DEFAULTS, "$.all[?@==$.wanted]")
                .items())
        .hasSize(1);
  }

  @Test
  void arrayOverTheLimitSuggestsItsElements() {
    assertThat(select("{\"features\":[1,2,3]}", DEFAULTS.maxRecordLength(4), "$.features"))
        .contains("select $.features[*]");
  }
}
