package dev.sluice.json;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramingTest {
  private static final JsonOptions SEQUENCE = JsonOptions.defaults().framing(Framing.SEQUENCE);
  private static final JsonOptions LINES = JsonOptions.defaults().framing(Framing.LINES);

  @Test
  void sequenceNeedsNoSpaceWhereThereIsNoDoubt() {
    assertThat(Transcript.records("{}{\"a\":\n1}[2]\"x\"3\"y\"true[] 4 5", SEQUENCE).texts())
        .containsExactly("{}", "{\"a\":\n1}", "[2]", "\"x\"", "3", "\"y\"", "true", "[]", "4", "5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"7null", "nullx", "true1", "1-2", "2026-12-19"})
  void bareValuesThatRunTogetherAreAnErrorAndNoToken(String text) {
    Transcript read = Transcript.tokens(text, SEQUENCE);
    assertThat(read.error()).isInstanceOf(JsonSyntaxException.class);
    assertThat(read.items()).isEmpty();
  }

  @Test
  void recordSeparatorsAreRead() {
    assertThat(Transcript.records("\036{}\n\036\0361\n\036\"a\"", SEQUENCE).texts())
        .containsExactly("{}", "1", "\"a\"");
  }

  @Test
  void separatedNumberWithoutItsLineFeedMayBeCutAndIsRefused() {
    assertThat(Transcript.records("\03612\0363\n", SEQUENCE).error())
        .isInstanceOf(JsonSyntaxException.class);
    assertThat(Transcript.records("\03612", SEQUENCE).error())
        .isInstanceOf(JsonTruncatedException.class);
  }

  @Test
  void recordBeforeATruncatedOneIsDelivered() {
    Transcript read = Transcript.records("{\"a\":1}{\"b\":", SEQUENCE);
    assertThat(read.texts()).containsExactly("{\"a\":1}");
    assertThat(read.error()).isInstanceOf(JsonTruncatedException.class);
  }

  @Test
  void onlySingleFramingNeedsAValue() {
    assertThat(Transcript.tokens(" \n", SEQUENCE).error()).isNull();
    assertThat(Transcript.tokens("", LINES).error()).isNull();
    assertThat(Transcript.tokens(" \n", JsonOptions.defaults()).error())
        .isInstanceOf(JsonTruncatedException.class);
  }

  @Test
  void linesTakeAnyLineEndBlankLinesAndNoLastNewline() {
    Transcript read = Transcript.records("[1,2]\r\n \t\n\n 7 \r[3]", LINES);
    assertThat(read.texts()).containsExactly("[1,2]", "7", "[3]");
    assertThat(read.places()).containsExactly("1:1 @0 ", "4:2 @12 ", "5:1 @15 ");
  }

  @Test
  void lineHoldsExactlyOneWholeValue() {
    assertThat(Transcript.records("[1,\n2]", LINES).error())
        .hasMessage("<input>:1:4: expected a value but found the end of the line (at /1)");

    Transcript glued = Transcript.records("{} {}\n", LINES);
    assertThat(glued.items()).isEmpty();
    assertThat(glued.error()).hasMessageContaining(":1:4: expected the end of the line");
  }

  @Test
  void recordLimitAppliesToEachRecordAndNotToTheChunk() {
    Transcript read = Transcript.records("{\"a\":1}".repeat(100), SEQUENCE.maxRecordLength(16));
    assertThat(read.error()).isNull();
    assertThat(read.items()).hasSize(100);
  }

  @Test
  void compactRecordKeepsSpellingAndSpacesInStrings() {
    String text = "{ \"a \\\" b\\\\\" :\n [ 1.50E+3 ,\t\"é \" ] }";
    JsonRecord record = (JsonRecord) Transcript.records(text, SEQUENCE).items().get(0);

    assertThat(record).hasToString(text);
    assertThat(record.bytes()).isEqualTo(Chunks.of(text));
    assertThat(record.compact()).hasToString("{\"a \\\" b\\\\\":[1.50E+3,\"é \"]}");
  }
}
