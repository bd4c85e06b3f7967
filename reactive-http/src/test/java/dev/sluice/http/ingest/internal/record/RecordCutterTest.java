package dev.sluice.http.ingest.internal.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.select.JsonPath;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RecordCutterTest {
  private static final RecordLayout GUESS =
      new RecordLayout(JsonOptions.defaults().maxRecordLength(200), null, null);
  private static final RecordLayout LINES =
      new RecordLayout(JsonOptions.defaults(), Framing.LINES, null);
  private static final String MANY_LINES = "{}\n".repeat(150);
  private static final String MANY_RECORDS = "{} ".repeat(150);

  static Stream<Arguments> bodies() {
    String longArray = "[" + "1,".repeat(150) + "1]";
    return Stream.of(
        argumentSet("nothing", " \n", ""),
        argumentSet("lines", "{\"a\": 1.10}\r\n\n2\n\"x\"", "{\"a\":1.10} 2 \"x\""),
        argumentSet("glued", "{}{\"a\":1}[2]", "{} {\"a\":1} [2]"),
        argumentSet("scalars on a line", "404 500 503\n{}", "bad@1 {}"),
        argumentSet("a value beside a scalar", "1\n[7] 200\n\"a\" {}", "1 bad@2 bad@3"),
        argumentSet(
            "scalars among glued values",
            "{}{}\n404 500\n1\n2 {}\n3",
            "{} {} bad@2 bad@2 1 bad@4 {} 3"),
        argumentSet("text among glued values", "{}{}\n12 items", "{} {} bad@2 error@2"),
        argumentSet(
            "unindented after many lines",
            MANY_LINES + "[\n1,\n2\n]\n3",
            MANY_RECORDS + "bad@151 bad@152 bad@153 bad@154 3"),
        argumentSet("pretty", "{\n  \"a\": 1\n}\n{\n  \"b\": 2\n}", "{\"a\":1} {\"b\":2}"),
        argumentSet("a line, then pretty", "1\n{\n\"a\": 1\n}", "1 {\"a\":1}"),
        argumentSet("a batch", " [{},[1],2]\n", "{} [1] 2"),
        argumentSet("a pretty batch", "[\n  {},\n  2\n]\n", "{} 2"),
        argumentSet("an empty batch", "[]", ""),
        argumentSet("a batch past the record limit", longArray, "1 ".repeat(151).strip()),
        argumentSet("arrays one a line", "[1,2]\n[3]\n", "[1,2] [3]"),
        argumentSet("pretty arrays", "[\n 1\n]\n[\n 2\n]", "[1] [2]"),
        argumentSet("RFC 7464", "\u001e{}\n\u001e{x\n\u001e[1]\n", "{} bad@2 [1]"),
        argumentSet("a bad first line", "oops\n{}", "bad@1 {}"),
        argumentSet("a cut first line", "{\"a\":\n{}\n{}", "bad@1 {} {}"),
        argumentSet("a lone brace", "{}\n{\n{}", "{} bad@2 {}"),
        argumentSet("a log line in brackets", "[INFO] up\n{}", "bad@1 {}"),
        argumentSet("the same with CR", "[INFO] up\r{}", "bad@1 {}"),
        argumentSet("damaged and pretty with CR", "{\r  \"a\": x,\r  \"b\": [\r1\r]}", "error@2"),
        argumentSet("the same with CRLF", "{\r\n  \"a\": x,\r\n  \"b\": [\r\n1\r\n]}", "error@2"),
        argumentSet("a cut first array", "[1,2\n[3]", "bad@1 [3]"),
        argumentSet("an array, then a bad line", "[1]\nx\n[2]", "[1] bad@2 [2]"),
        argumentSet("a line too long", "\"" + "x".repeat(70_000) + "\"\n{}", "bad@1 {}"),
        argumentSet("a cut batch", "[{},1,{\"a\"", "{} 1 error@1"),
        argumentSet("a damaged batch", "[\n{},\nx,\n2]", "{} error@3"),
        argumentSet("a pretty batch, then junk", "[\n1\n]\nx", "1 error@4"),
        argumentSet("a damaged pretty value", "{\n  \"a\": x,\n  \"b\": [\n  1\n]}", "error@2"),
        argumentSet("glued after many lines", MANY_LINES + "{}[1]\n2", MANY_RECORDS + "{} [1] 2"),
        argumentSet(
            "pretty after many lines", MANY_LINES + "[\n  1\n]", MANY_RECORDS + "bad@151 refused"),
        argumentSet(
            "a pretty object after many lines",
            MANY_LINES + "{\n  \"a\": 1\n}",
            MANY_RECORDS + "bad@151 refused"));
  }

  @ParameterizedTest
  @MethodSource("bodies")
  void theBodyDecidesHoweverItIsCutOrEncoded(String body, String expected) {
    for (int size : List.of(1, 7, RecordCutter.STEP)) {
      assertThat(cut(GUESS, body.getBytes(UTF_8), () -> size)).isEqualTo(expected);
      if (!body.startsWith("\u001e")) {
        assertThat(cut(GUESS, ("\ufeff" + body).getBytes(UTF_16LE), () -> size))
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void randomFragmentsGiveTheSameRecordsUnderAnyChunking() {
    List<String> fragments =
        List.of(
            "[",
            "]",
            "{",
            "}",
            "\n",
            "\n",
            "\n  ",
            "\r\n",
            ",",
            "1",
            "{}",
            "[1]",
            "\"a\":",
            "x",
            " ",
            "1,".repeat(120),
            " ".repeat(33_000),
            MANY_LINES);
    var random = new Random(5);
    for (int round = 0; round < 1500; round++) {
      String body =
          random
              .ints(random.nextInt(10), 0, fragments.size())
              .mapToObj(fragments::get)
              .collect(Collectors.joining());
      byte[] bytes = body.getBytes(UTF_8);

      assertThat(cut(GUESS, bytes, () -> 1 + random.nextInt(1 << random.nextInt(12))))
          .as("round %d", round)
          .isEqualTo(cut(GUESS, bytes, () -> RecordCutter.STEP));
    }
  }

  @Test
  void matchesInsideMatchesCannotMultiplyTheInput() {
    var everything = new RecordLayout(JsonOptions.defaults(), null, JsonPath.compile("$..*"));
    String deep = "[".repeat(900) + "\"" + "x".repeat(20_000) + "\"" + "]".repeat(900);

    assertThat(cut(everything, "[[1],2]".getBytes(UTF_8), () -> 99)).isEqualTo("[1] 1 2");
    assertThat(cut(everything, deep.getBytes(UTF_8), () -> 99))
        .endsWith("refused")
        .hasSizeLessThan(6 * deep.length());
  }

  @Test
  void gluedValuesOnALineAreDecodedOnce() {
    var latin = new RecordLayout(JsonOptions.defaults().charset(ISO_8859_1), null, null);

    assertThat(cut(latin, (MANY_LINES + "[\"é\"] {}").getBytes(ISO_8859_1), () -> 99))
        .isEqualTo(MANY_RECORDS + "[\"é\"] {}");
  }

  @Test
  void matchesSideBySideAreNotTakenToOverlapInAnotherCharset() {
    var latin =
        new RecordLayout(
            JsonOptions.defaults().charset(ISO_8859_1), null, JsonPath.compile("$[*]"));
    String large = "\"" + "x".repeat(100_000) + "\"";

    assertThat(cut(latin, ("[\"ééééé\"," + large + "]").getBytes(ISO_8859_1), () -> 99))
        .isEqualTo("\"ééééé\" " + large);
  }

  @Test
  void anUnclosedCommentIsABadLine() {
    JsonOptions comments = JsonOptions.defaults().allow(JsonExtension.COMMENTS);
    byte[] body = "[1]\n/* oops\n[2]\n".getBytes(UTF_8);

    assertThat(cut(new RecordLayout(comments, null, null), body, () -> 99))
        .isEqualTo("[1] bad@2 [2]");
    assertThat(cut(new RecordLayout(comments, null, JsonPath.compile("/0")), body, () -> 99))
        .isEqualTo("1 bad@2 2");
  }

  @Test
  void whatLiesPastTheGuessesHorizonHasNoSay() {
    byte[] body = ("{\"a\":\"" + "x".repeat(65_800) + "\"}\n {}").getBytes(UTF_8);

    assertThat(cut(GUESS, body, () -> RecordCutter.STEP)).isEqualTo("bad@1 {}");
    assertThat(cut(GUESS, body, () -> 1)).isEqualTo("bad@1 {}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          {;  "a": [;    1,;    2;  ];};3  | bad@1 bad@2 bad@3 bad@4 bad@5 bad@6 3
          [;{"a":1},;{"a":2};]             | bad@1 bad@2 bad@3 bad@4
          {"a": [1,;  2                    | bad@1 bad@2
          {"a":;1;, "b": 2}                | bad@1 bad@2 bad@3
          {"a": x, "b": [;  1;]}           | bad@1 bad@2 bad@3
          ^  "a",;  "b"; ]^                | bad@1 bad@2 bad@3
          {"a":;1;2                        | bad@1 1 2
          {"a":[1,;{};oops                 | bad@1 {} bad@3
          {"a":"[;  1                      | bad@1 1
          {"a":"\\"{"} x;  1               | bad@1 1
          Error:;  1;  2                   | bad@1 1 2
          """)
  void aLineInsideALargerValueIsNoRecordButOneAfterACutLineIs(String body, String expected) {
    for (int size : List.of(1, RecordCutter.STEP)) {
      assertThat(cut(LINES, body.replace(';', '\n').getBytes(UTF_8), () -> size))
          .isEqualTo(expected);
    }
  }

  @Test
  void noPartOfAValueIsARecordWhereverItsLinesAreBroken() {
    var random = new Random(9);
    for (int round = 0; round < 2000; round++) {
      List<String> breaks = List.of("", "\n", "\r\n", "\n  ", "\n\t", "\n\n");
      Supplier<String> gap = () -> breaks.get(random.nextInt(breaks.size()));
      String body = "[\n" + value(random, gap, 3) + gap.get() + "]\n\"next\"";

      assertThat(cut(LINES, body.getBytes(UTF_8), () -> 1 + random.nextInt(20)))
          .as(body)
          .matches("(bad@\\d+ )+\"next\"");
    }
  }

  private static String value(Random random, Supplier<String> gap, int depth) {
    int kind = random.nextInt(depth == 0 ? 3 : 5);
    if (kind < 3) {
      return List.of("7", "\"]\\\"[\"", "null").get(kind);
    }
    var members = kind == 3 ? new StringJoiner(",", "[", "]") : new StringJoiner(",", "{", "}");
    for (int i = random.nextInt(3); i > 0; i--) {
      String name = kind == 3 ? "" : gap.get() + "\"n\"" + gap.get() + ":";
      members.add(name + gap.get() + value(random, gap, depth - 1) + gap.get());
    }
    return members.toString();
  }

  @Test
  void whatLooksLikeAValueInBinaryDataIsNoRecord() {
    byte[] body = "1\n\u00ed\u0002\u00ff\n5\nx\n[]\n{\"a\":1}\n2".getBytes(ISO_8859_1);

    assertThat(cut(GUESS, body, () -> 3)).isEqualTo("1 bad@2 bad@3 bad@4 bad@5 {\"a\":1} 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LINES    | {"b":1};{"a":[2,3]};x;4;{"a":[]}  | unmatched@1 2 3 bad@3 unmatched@4 unmatched@5
          LINES    | [;  {"a":[1]};]                   | bad@1 bad@2 bad@3
          SEQUENCE | ;{;"b":1}{"a":[2]};3;{"a":[4]} 5  | unmatched@2 2 unmatched@4 4 unmatched@5
          SEQUENCE | {};{"a":[1,?                      | unmatched@1 1 error@2
          SEQUENCE | ~{};~{"a":[1]};~x;~{"a":[2]};~[]; | unmatched@1 1 bad@3 2 unmatched@5
          SINGLE   | {"b":;[1]}                        | unmatched@1
          SINGLE   | {"a":;[1]}                        | 1
          """)
  void eachValueInWhichThePathMatchesNothingIsReported(
      Framing framing, String body, String expected) {
    var layout = new RecordLayout(JsonOptions.defaults(), framing, JsonPath.compile("$.a[*]"));
    byte[] bytes = body.replace(';', '\n').replace('~', '\u001e').getBytes(UTF_8);

    for (int size : List.of(1, 5, RecordCutter.STEP)) {
      assertThat(cut(layout, bytes, () -> size)).isEqualTo(expected);
    }
  }

  private static String cut(RecordLayout layout, byte[] body, IntSupplier sizes) {
    var seen = new StringJoiner(" ");
    var cutter =
        new RecordCutter(
            layout,
            new RecordReceiver() {
              @Override
              public void good(JsonRecord record, JsonLocation place) {
                seen.add(record.compact().toString());
              }

              @Override
              public void bad(RejectedRecord record) {
                seen.add("bad@" + record.start().line());
              }

              @Override
              public void unmatched(RejectedRecord value) {
                seen.add("unmatched@" + value.start().line());
              }
            });
    try {
      for (int at = 0; !cutter.isFinished(); ) {
        if (cutter.hasBacklog()) {
          cutter.resume();
        } else if (at == body.length) {
          cutter.endOfInput();
        } else {
          int size = Math.min(sizes.getAsInt(), body.length - at);
          cutter.feed(ByteBuffer.wrap(body, at, size));
          at += size;
        }
      }
    } catch (JsonException e) {
      seen.add("error@" + e.location().line());
    } catch (Refusal e) {
      seen.add("refused");
    }
    return seen.toString();
  }
}
