package dev.sluice.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
  private static final JsonOptions DEFAULTS = JsonOptions.defaults();
  private static final String MARK = Character.toString(0xFEFF);

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsDetectedWithOrWithoutAMark(Charset charset) {
    for (String text :
        List.of("1", "\"漢\"", "{\"é\":\r\n[\"🚀\",2]}", "\"" + "é🚀".repeat(3000) + "\"")) {
      assertReadsAsUtf8Does("", text, charset, DEFAULTS);
      assertReadsAsUtf8Does(MARK, text, charset, DEFAULTS);
      assertReadsAsUtf8Does(MARK, text, charset, DEFAULTS.charset(ISO_8859_1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, €é",
    "KOI8-R, да",
    "Shift_JIS, 表ｱ",
    "GB18030, 漢🚀",
    "IBM037, é",
    "UTF-16LE, é"
  })
  void namedCharsetIsRead(Charset charset, String word) {
    String text = "{\"" + word + "\": [\"" + word.repeat(700) + "\", 1]}";
    assertReadsAsUtf8Does("", text, charset, DEFAULTS.charset(charset));
  }

  @Test
  void unnamedLegacyCharsetGetsAdvice() {
    assertThat(Transcript.tokens("[\"café\"]".getBytes(ISO_8859_1), DEFAULTS).error())
        .hasMessageContaining("the bytes are not UTF-8: set charset to");
  }

  @Test
  void filesJoinedEndToEndMayEachHaveAMark() {
    String joined = MARK + "1\n" + MARK + "2\n";
    assertThat(Transcript.records(joined, DEFAULTS.framing(Framing.LINES)).places())
        .containsExactly("1:1 @3 ", "2:1 @8 ");
  }

  @Test
  void markAsTheSecondCharacterOfUtf32IsNotDropped() {
    byte[] input = "\"\ufeff\"".getBytes(Charset.forName("UTF-32LE"));
    assertThat(Transcript.tokens(input, JsonOptions.defaults()).items())
        .containsExactly(new JsonToken.StringValue("\ufeff"));
  }

  @Test
  void undecodableBytesSpoilOnlyTheirOwnLine() {
    byte[] input = "1\n\"x\n3".getBytes(UTF_16LE);
    input[7] = (byte) 0xD8; // The x becomes a lone surrogate, just before the line feed.
    List<BadRecord> reports = new ArrayList<>();

    assertThat(Transcript.records(input, DEFAULTS.skipBadRecords(reports::add)).places())
        .containsExactly("1:1 @0 ", "3:1 @10 ");
    assertThat(reports.get(0).error()).hasMessageContaining("2:2: expected UTF-16LE");
    assertThat(reports.get(0).error().location().offset()).isEqualTo(6);
  }

  @Test
  void firstByteIsNotHeldBackToTellTheEncoding() {
    JsonTokenizer tokenizer = JsonTokenizer.create(DEFAULTS);
    tokenizer.feed(Chunks.of("["));
    assertThat(tokenizer.next()).isEqualTo(JsonKind.START_ARRAY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16LE",
        "UTF-16BE",
        "UTF-32LE",
        "UTF-32BE",
        "windows-1252",
        "Shift_JIS",
        "ISO-2022-JP"
      })
  void damagedInputGivesTheSameUnderAnyChunking(Charset charset) {
    RandomJson random = new RandomJson(new Random(charset.name().hashCode()));
    boolean unicode = charset.name().startsWith("UTF");
    int errors = 0;
    for (int i = 0; i < 600; i++) {
      Framing framing = random.pick(Framing.values());
      byte[] input =
          ((unicode && i % 2 == 0 ? MARK : "") + random.document(framing)).getBytes(charset);
      input = i % 5 == 0 ? input : random.damage(input);
      JsonOptions options = DEFAULTS.framing(framing).charset(unicode ? UTF_8 : charset);
      options = i % 3 == 0 ? random.tighten(options) : options;
      errors += Transcript.tokens(input, options).error() == null ? 0 : 1;
      Transcript.records(input, options.skipBadRecords(bad -> {}));
    }
    assertThat(errors).isBetween(100, 590);
  }

  /**
   * The tokens, lines and columns are those of plain UTF-8, and the offsets are the input's own.
   */
  private static void assertReadsAsUtf8Does(
      String mark, String text, Charset charset, JsonOptions options) {
    Transcript plain = Transcript.tokens(text, DEFAULTS);
    List<String> places = new ArrayList<>();
    for (String place : plain.places()) {
      String offset = place.split(" ", -1)[1];
      String before =
          new String(text.getBytes(UTF_8), 0, Integer.parseInt(offset.substring(1)), UTF_8);
      places.add(place.replace(offset, "@" + (mark + before).getBytes(charset).length));
    }
    byte[] input = (mark + text).getBytes(charset);
    JsonRecord record = (JsonRecord) Transcript.records(input, options).items().get(0);

    assertThat(record).hasToString(text);
    for (Transcript read : List.of(Transcript.tokens(input, options), Transcript.tokens(record))) {
      assertThat(read.error()).isNull();
      assertThat(read.items()).isEqualTo(plain.items());
      assertThat(read.places()).isEqualTo(places);
    }
  }
}
