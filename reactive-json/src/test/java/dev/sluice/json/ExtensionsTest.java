package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.JsonToken.DoubleValue;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtensionsTest {
  private static final JsonOptions STRICT = JsonOptions.defaults();
  private static final JsonOptions JSON5 = STRICT.allow(JsonExtension.JSON5);

  private static final String EVERYTHING =
      """
      // A comment, with é
      {unquoted: 'it\\'s "so"', $é_\\u0041: [0x_FF, -0b11, +.5, 5., -Infinity, nan,], /* ** */
       'line': "a\\
      b\\x41\\0\\é\\v", "last": [1/**/,2\u00a0,3//
      ],}
      """;

  @Test
  void controlCharactersStandForThemselvesAndLinesAreCounted() {
    JsonOptions raw = STRICT.allow(JsonExtension.CONTROL_CHARACTERS);
    String text = "{\"a\n\":\"\\\\\r\n\t\0\r\"}";

    assertThat(Transcript.tokens(text, raw).items())
        .isEqualTo(Transcript.tokens("{\"a\\n\":\"\\\\\\r\\n\\t\\u0000\\r\"}", STRICT).items());
    assertThat(Transcript.tokens(text + "x", raw).error()).hasMessageStartingWith("<input>:4:3: ");
    assertThat(Transcript.tokens("\"a\tb\"", JSON5).items())
        .containsExactly(new JsonToken.StringValue("a\tb"));
    assertThat(Transcript.tokens("\"a\tb\"", STRICT).error())
        .hasMessageContaining("allow control-characters to read this");
  }

  @Test
  void lineBreakInAStringIsToBeEscapedOrAllowedButAlwaysEndsALine() {
    String text = "{\"note\":\"one\ntwo\"}";
    JsonOptions lines = STRICT.framing(Framing.LINES).allow(JsonExtension.CONTROL_CHARACTERS);

    assertThat(Transcript.tokens(text, STRICT).error().reason())
        .endsWith("as \\n, or allow control-characters");
    assertThat(Transcript.tokens(text, lines).error().reason()).endsWith("as \\n");
  }

  /** In the text, a pilcrow stands for a line feed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          COMMENTS        | /*a*/[1/*/ **/,//b¶true//¶]//é | [1,true]
          COMMENTS        | {"a"/**/:/**/1/**/}            | {"a":1}
          COMMENTS        | 7//                            | 7
          TRAILING_COMMAS | [1, ]                          | [1]
          TRAILING_COMMAS | {"a":[[],],}                   | {"a":[[]]}
          SINGLE_QUOTES   | {'a"':'\\'é'}                  | {"a\\"":"'é"}
          UNQUOTED_NAMES  | {a1:1,$_ :2,é\\u0062:3,null:4} | {"a1":1,"$_":2,"éb":3,"null":4}
          RADIX           | [0xFF,-0X_f_f,0o17,0b1_0,-0x0] | [255,-255,15,2,-0]
          RADIX           | 0x1_0000_0000_0000_0000        | 18446744073709551616
          JSON5           | [+1,+0.5,.5,-.5e1,5.,5.e2]     | [1,0.5,0.5,-0.5e1,5e0,5e2]
          JSON5           | "\\x41\\0\\v\\'\\a\\é"         | "A\\u0000\\u000b'aé"
          JSON5           | "a\\¶b"                        | "ab"
          JSON5           | [\u00a01\u2003,\f2\ufeff]      | [1,2]
          """)
  void formReadsAsItsJsonOnlyWithTheExtensionThatTheErrorNames(
      JsonExtension extension, String form, String json) {
    String text = form.replace('¶', '\n');
    for (NumberMode mode : NumberMode.values()) {
      List<Object> expected = Transcript.tokens(json, STRICT.numbers(mode)).items();
      for (JsonOptions options : List.of(STRICT.allow(extension), JSON5)) {
        Transcript read = Transcript.tokens(text, options.numbers(mode));
        assertThat(read.error()).isNull();
        assertThat(read.items()).isEqualTo(expected);
      }
    }
    JsonRecord record = (JsonRecord) Transcript.records(text, JSON5).items().get(0);
    assertThat(record.compact()).hasToString(json);

    JsonExtension[] others =
        Arrays.stream(JsonExtension.values())
            .filter(other -> other != extension && other != JsonExtension.JSON5)
            .toArray(JsonExtension[]::new);
    for (JsonOptions options : List.of(STRICT, STRICT.allow(others))) {
      assertThat(Transcript.tokens(text, options).error())
          .isInstanceOf(JsonSyntaxException.class)
          .hasMessageContaining("allow " + extension + " to read this");
    }
  }

  @ParameterizedTest
  @CsvSource({"NaN, NaN", "-nan, NaN", "Infinity, Infinity", "+INF, Infinity", "-inf, -Infinity"})
  void nonFiniteNumbersAreDoublesInAnyCase(String text, double value) {
    JsonOptions options = STRICT.allow(JsonExtension.NON_FINITE);
    assertThat(Transcript.tokens("[" + text + "]", options).items())
        .contains(new DoubleValue(value));
    assertThat(Transcript.tokens(text, options.numbers(NumberMode.RAW)).items())
        .containsExactly(new JsonToken.RawNumber(Double.toString(value)));
    assertThat(Transcript.tokens(text, STRICT).error()).hasMessageContaining("allow non-finite");
  }

  @Test
  void plusSignCutFromItsDigitsIsJson5Only() {
    assertThat(Transcript.tokens(Chunks.marked("[+0¦.5]"), STRICT).error()).isNotNull();
    assertThat(Transcript.tokens(Chunks.marked("[+0¦.5]"), JSON5).items())
        .contains(new DoubleValue(0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[,]",
        "[1,,]",
        "{,}",
        "{1a:1}",
        "{a-b:1}",
        "{a\\u0020:1}",
        "[a]",
        "[01]",
        "[0x]",
        "[0b2]",
        "[1_0]",
        "[.]",
        "[+]",
        "[.e1]",
        "[0x1.5]",
        "[infinite]",
        "'a\nb'",
        "'\\1'",
        "'\\01'",
        "'\\xg'",
        "[1/2]",
        "#\n1"
      })
  void whatJson5ForbidsIsStillRefused(String text) {
    assertThat(Transcript.tokens(text, JSON5).error()).isInstanceOf(JsonSyntaxException.class);
  }

  @Test
  void unclosedCommentIsTruncation() {
    assertThat(Transcript.tokens("1 /* *", JSON5).error())
        .isInstanceOf(JsonTruncatedException.class);
  }

  @Test
  void commentsAndContinuationsAreCountedInLocations() {
    assertThat(Transcript.tokens("/*é\r\né*/{é:['a\\\r\né',1]}", JSON5).places())
        .containsExactly(
            "2:4 @10 ",
            "2:5 @11 /é",
            "2:7 @14 /é",
            "2:8 @15 /é/0",
            "3:4 @24 /é/1",
            "3:5 @25 /é",
            "3:6 @26 ");
  }

  @Test
  void looseFormsHaveLimitsToo() {
    JsonOptions tight = JSON5.maxStringLength(4).maxNameLength(4).maxNumberLength(4);
    assertThat(Transcript.tokens("/*1234*/{abcd:0xff}", tight).error()).isNull();
    for (String text : List.of("/*12345", "//12345", "{abcde", "[0xfff", "[.1234")) {
      assertThat(Transcript.tokens(text, tight).error()).isInstanceOf(JsonLimitException.class);
    }
  }

  @Test
  void inLinesNothingSpansALine() {
    JsonOptions lines = JSON5.framing(Framing.LINES);
    assertThat(Transcript.records("// head\n{a:1} // tail\n/**/2/**/\n", lines).texts())
        .containsExactly("{a:1}", "2");
    assertThat(Transcript.records("[/*\n*/]", lines).error())
        .hasMessageContaining("end of the line");
    assertThat(Transcript.records("'a\\\nb'", lines).error())
        .hasMessageContaining("end of the line");
  }

  @ParameterizedTest
  @EnumSource
  void damagedInputGivesTheSameUnderAnyChunking(JsonExtension extension) {
    RandomJson random = new RandomJson(new Random(extension.name().hashCode()));
    assertThat(Transcript.tokens(EVERYTHING, JSON5).error()).isNull();
    List<String> pieces =
        List.of(
            EVERYTHING,
            "/*é*/[1//\n,2/**/]",
            "[[1,],{\"a\":1,},]",
            "{'é':'\\'\\n'}",
            "{é$:1,b\\u0041 :2}",
            "[NaN,-inf,nan]",
            "[0x_1F,-0b1]");
    for (int i = 0; i < 2500; i++) {
      String text = pieces.get(i % pieces.size()) + random.pick("", " 1", "\n'a'//");
      byte[] input = random.damage(text.getBytes(UTF_8));
      JsonOptions options = STRICT.allow(extension).framing(random.pick(Framing.values()));
      options = i % 3 == 0 ? random.tighten(options) : options;
      Transcript tokens = Transcript.tokens(input, options);
      Transcript.tokens(input, options.stringParts(4));
      Transcript.records(input, options.skipBadRecords(bad -> {}));
      if (i % 3 != 0) {
        assertThat(String.valueOf(Transcript.records(input, options).error()))
            .isEqualTo(String.valueOf(tokens.error()));
      }
    }
  }

  @Test
  void duplicateNamesAreRefusedOnRequestWithinOneObjectOnly() {
    JsonOptions unique = JSON5.refuseDuplicateNames();
    assertThat(Transcript.tokens("{a:{a:1,b:1},b:[{b:1},{b:1}]}", unique).error()).isNull();
    assertThat(Transcript.tokens("{\"a\":1,\"a\":2}", STRICT).error()).isNull();
    assertThat(Transcript.records("[{\"a\":{\"b\":1},\"\\u0061\":2}]", unique).error())
        .hasMessage("<input>:1:15: expected a new name but found \"a\" again (at /0)");
  }

  @Test
  void namesHeldForTheDuplicateCheckAreBounded() {
    List<String> members = IntStream.range(0, 100).mapToObj(i -> "\"" + i + "\":0").toList();
    JsonOptions options = STRICT.refuseDuplicateNames().maxRecordLength(2000);
    assertThat(Transcript.tokens("{" + String.join(",", members) + "}", options).error())
        .isInstanceOf(JsonLimitException.class);
    assertThat(Transcript.tokens("[{" + String.join("},{", members) + "}]", options).error())
        .isNull();
  }

  @Test
  void rawStringsKeepQuotesAndEscapes() {
    assertThat(Transcript.tokens("{\"\\u0061\":[\"é\\n\",\"\",'b']}", JSON5.rawStrings()).items())
        .containsSubsequence(
            new JsonToken.Name("a"),
            new JsonToken.RawString("\"é\\n\""),
            new JsonToken.RawString("\"\""),
            new JsonToken.RawString("'b'"));
  }

  @Test
  void byteOrderMarkTakesNoColumnInJson5Either() {
    assertThat(Transcript.tokens("\ufeff1", JSON5).places()).containsExactly("1:1 @3 ");
  }

  /** Once in the table, it could be guessed in strict input, and so accepted without a scan. */
  @Test
  void nameWithARawControlCharacterStaysOutOfTheTableOfKnownNames() {
    for (int i = 0; i < 1000; i++) {
      assertThat(firstName("{\"a\tb\":1}")).isEqualTo("a\tb");
    }

    assertThat(firstName("{\"a\tb\":1}")).isNotSameAs(firstName("{\"a\tb\":2}"));
    assertThat(Transcript.tokens("{\"a\tb\":1}", JsonOptions.defaults()).error())
        .isInstanceOf(JsonSyntaxException.class);
  }

  private static String firstName(String text) {
    return ((JsonToken.Name) Transcript.tokens(text, JSON5).items().get(1)).text();
  }

  @Test
  void namesOfClosedObjectsDoNotCountAgainstTheDuplicateCheck() {
    JsonOptions roomForTwo = STRICT.refuseDuplicateNames().maxRecordLength(200);
    assertThat(Transcript.tokens("[{\"a\":1,\"b\":2},[{\"c\":3}]]", roomForTwo).error()).isNull();
    assertThat(Transcript.tokens("[{\"a\":1,\"b\":[{\"c\":3}]}]", roomForTwo).error())
        .isInstanceOf(JsonLimitException.class);
  }

  @Test
  void compactRecordCanBeReadThoughItsTokensGrewPastTheLimits() {
    JsonOptions tight = JSON5.maxNumberLength(2).maxNameLength(1).maxStringLength(1);
    JsonRecord record = (JsonRecord) Transcript.records("{'\"':[.5,'\t']}", tight).items().get(0);
    assertThat(record.compact().tokens()).containsExactlyElementsOf(record.tokens());
  }
}
