package dev.sluice.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sluice.json.remedy.Remedy;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorsTest {
  private static final JsonOptions OPTIONS = JsonOptions.defaults().sourceName("in");

  @Test
  void errorCarriesEveryPartOfItsMessage() {
    String text = "{\"items\": [\n0, 1, 2, 3,\n  {\"quantité\"   }";
    JsonException error = Transcript.tokens(text, OPTIONS.sourceName("orders.json")).error();

    assertThat(error).hasMessage("orders.json:3:17: expected ':' but found '}' (at /items/4)");
    assertThat(error.location()).isEqualTo(JsonLocation.of("orders.json", 41, 3, 17));
    assertThat(error.pointer()).isEqualTo("/items/4");
    assertThat(error.expected()).isEqualTo("':'");
    assertThat(error.found()).isEqualTo("'}'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"a":}      | 1:6: expected a value but found '}' (at /a)
          [1 2]       | 1:4: expected ',' or ']' but found '2'
          [1}         | 1:3: expected ',' or ']' but found '}'
          {"a":1]     | 1:7: expected ',' or '}' but found ']'
          {1:2}       | 1:2: expected a name or '}' but found '1'
          [01]        | 1:3: expected no digit after a leading zero but found '1' (at /0)
          [-]         | 1:3: expected a digit but found ']' (at /0)
          [1e+]       | 1:5: expected a digit but found ']' (at /0)
          [1.5.2]     | 1:5: expected ',' or ']' but found '.' (at /0)
          [trux]      | 1:5: expected 'true' but found 'x' (at /0)
          [“a”]       | 1:2: expected a value or ']' but found '“' (at /0)
          "\\u12g4"   | 1:6: expected a hex digit but found 'g'
          1 2         | 1:3: expected the end of the input but found '2'; for several values, set framing to sequence or lines
          """)
  void malformedInputSaysWhatWasExpectedAndFound(String text, String message) {
    assertThat(Transcript.tokens(text, OPTIONS).error())
        .isInstanceOf(JsonSyntaxException.class)
        .hasMessage("in:" + message);
  }

  @Test
  void everyProperPrefixOfADocumentIsTruncated() {
    byte[] whole = Chunks.of("{\"é\\u00e9\": [-1.5e+3, true, null, \"🚀\\n\"], \"b\": {}}").array();
    for (int length = 0; length < whole.length; length++) {
      JsonException error =
          Transcript.tokens(java.util.Arrays.copyOf(whole, length), OPTIONS).error();
      assertThat(error).isInstanceOf(JsonTruncatedException.class);
      assertThat(error.location().offset()).isEqualTo(length);
    }
  }

  @Test
  void numberThatTheEndMayHaveCutIsNotEmitted() {
    assertThat(Transcript.tokens("[1,23", OPTIONS).items())
        .containsExactly(JsonToken.START_ARRAY, new JsonToken.LongValue(1));
  }

  @Test
  void bytesThatAreNotUtf8AreNamed() {
    assertThat(Transcript.tokens("[\"café!\"]".getBytes(ISO_8859_1), OPTIONS).error())
        .hasMessageStartingWith(
            "in:1:6: expected UTF-8 but found the byte 0xE9; the bytes are not");
  }

  @Test
  void sendersTextCannotBreakOrFloodAMessage() {
    String name = "\\n\\u001b[2J" + "x".repeat(10_000);
    JsonException error = Transcript.tokens("{\"" + name + "\":\007}", OPTIONS).error();

    assertThat(error.getMessage()).doesNotContainPattern("\\p{Cntrl}").hasSizeLessThan(250);
    assertThat(error.pointer()).startsWith("/\n\033[2J").hasSize(10_006);
  }

  @Test
  void deepErrorSurvivesSerialization() throws Exception {
    JsonTokenizer tokenizer = JsonTokenizer.create(OPTIONS.maxDepth(50_000));
    tokenizer.feed(Chunks.of("[".repeat(50_001)));
    JsonException error = assertThrows(JsonException.class, tokenizer::skipValue);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(error);
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat((JsonException) copy).hasMessage(error.getMessage());
    assertThat(((JsonException) copy).pointer()).isEqualTo("/0".repeat(50_000));
  }

  @Test
  void eachLimitTripsAtTheFirstBytePastItWithoutWaitingForMore() {
    assertLimit(OPTIONS.maxDepth(2), "[{\"a\":1}]", "[{\"a\":[", "max-depth");
    assertLimit(OPTIONS.maxNumberLength(4), "[1234]", "[12345", "max-number-length");
    assertLimit(OPTIONS.maxNumberLength(4), "[-1.5]", "[-1.5e", "max-number-length");
    assertLimit(OPTIONS.maxNameLength(3), "{\"abc\":1}", "{\"abcd", "max-name-length");
    assertLimit(OPTIONS.maxStringLength(3), "[\"aé\"]", "[\"abcd", "max-string-length");
    assertLimit(OPTIONS.maxStringLength(3), "[\"a\\n\"]", "[\"ab\\n", "max-string-length");
    assertLimit(OPTIONS.maxRecordLength(5), "[1,2]", "[1,22]", "max-record-length");
    assertLimit(OPTIONS.maxRecordLength(5), "12345 ", "123456", "max-record-length");
    assertLimit(OPTIONS.maxRecordLength(5), "\"abc\"", "\"abcd\"", "max-record-length");
    assertLimit(
        OPTIONS.maxRecordLength(5).framing(Framing.LINES), "[1,2]\r\n", "[1,2] ", "max-record");
  }

  @Test
  void malformedCharacterAcrossALimitGivesOneErrorHoweverItIsCut() {
    byte[] input = {'"', 'a', (byte) 0xE5, (byte) 0xAD, '"'};
    assertThat(Transcript.tokens(input, OPTIONS.maxStringLength(2)).error())
        .isInstanceOf(JsonLimitException.class);
    assertThat(Transcript.tokens(input, OPTIONS.maxStringLength(4)).error())
        .isInstanceOf(JsonSyntaxException.class);
  }

  @Test
  void limitsMustBePositive() {
    assertThatThrownBy(() -> OPTIONS.maxDepth(0)).hasMessageStartingWith("maxDepth must be from 1");
  }

  private static void assertLimit(JsonOptions options, String fits, String over, String setting) {
    assertThat(Transcript.records(fits, options).error()).isNull();

    JsonTokenizer tokenizer = JsonTokenizer.create(options);
    tokenizer.feed(Chunks.of(over));
    Consumer<JsonLimitException> atLastByte =
        error -> assertThat(error.location().offset()).isEqualTo(over.length() - 1);
    assertThatThrownBy(tokenizer::nextRecord)
        .hasMessageContaining(setting)
        .hasMessage(Transcript.records(over + "0]}", options).error().getMessage())
        .isInstanceOfSatisfying(JsonLimitException.class, atLastByte);
  }

  @Test
  void remedyIsAValueThatTheCallerCanWord() {
    JsonException error = errorIn("[1,]");

    assertThat(error.remedy()).contains(Remedy.ALLOW_TRAILING_COMMAS);
    assertThat(error.message(remedy -> "try " + remedy.setting()))
        .isEqualTo(
            error.getMessage().replace("allow trailing-commas to read this", "try trailing-commas"))
        .contains("try");
    assertThat(error.reason(remedy -> "")).isEqualTo("expected a value but found ']'");
    assertThat(errorIn("[1 2]").remedy()).isEmpty();
  }

  private static JsonException errorIn(String text) {
    JsonTokenizer tokenizer = JsonTokenizer.create(JsonOptions.defaults());
    tokenizer.feed(Chunks.of(text));
    return catchThrowableOfType(JsonException.class, tokenizer::skipValue);
  }
}
