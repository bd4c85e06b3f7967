package dev.sluice.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingByHandTest {
  private final JsonTokenizer tokenizer =
      JsonTokenizer.create(JsonOptions.defaults().allow(JsonExtension.NON_FINITE));

  @Test
  void expectWaitsForItsTokenAndRefusesAnother() {
    assertThat(tokenizer.expect(JsonKind.START_ARRAY)).isFalse();
    tokenizer.feed(Chunks.of("[{"));
    assertThat(tokenizer.expect(JsonKind.START_ARRAY)).isTrue();
    assertThatThrownBy(() -> tokenizer.expect(JsonKind.STRING))
        .isInstanceOf(JsonShapeException.class)
        .hasMessage("<input>:1:2: expected a string but found an object (at /0)");
  }

  @Test
  void skippingResumesAcrossChunksAndStopsAtTheContainersEnd() {
    tokenizer.feed(Chunks.of("[{\"a\":[1,\"lo"));
    tokenizer.next();
    assertThat(tokenizer.skipValue()).isEqualTo(JsonKind.NEED_INPUT);
    assertThatThrownBy(tokenizer::next).isInstanceOf(IllegalStateException.class);

    tokenizer.feed(Chunks.of("ng\"]},7,8]"));
    assertThat(tokenizer.skipValue()).isEqualTo(JsonKind.START_OBJECT);
    assertThat(tokenizer.next()).isEqualTo(JsonKind.LONG);
    assertThat(tokenizer.skipValue()).isEqualTo(JsonKind.LONG);
    assertThat(tokenizer.skipValue()).isEqualTo(JsonKind.END_ARRAY);
  }

  @Test
  void placeAfterASkippedValueIsItsEndHoweverItWasCut() {
    tokenizer.feed(Chunks.of("[\"a\",\"b\""));
    tokenizer.skipValue();
    tokenizer.feed(Chunks.of("]"));
    tokenizer.skipValue();

    assertThat(tokenizer.location().offset()).isEqualTo(9);
    assertThat(tokenizer.length()).isZero();
  }

  @Test
  void peekTellsWhatComesWithoutTakingIt() {
    tokenizer.feed(Chunks.of("{\"a\":[\"s\",1.5,true,false,null,nan]}"));
    tokenizer.endOfInput();
    for (JsonKind peeked = tokenizer.peek(); peeked != JsonKind.END; peeked = tokenizer.peek()) {
      JsonKind read = tokenizer.next();
      assertThat(peeked).isEqualTo(read.isNumber() ? JsonKind.RAW_NUMBER : read);
    }
    assertThat(tokenizer.location().offset()).isEqualTo(35);
  }

  @Test
  void integersAreCheckedAgainstTheirRange() {
    tokenizer.feed(Chunks.of("[-2147483648,2147483648]"));
    tokenizer.next();
    tokenizer.next();
    assertThat(tokenizer.intValue()).isEqualTo(Integer.MIN_VALUE);
    assertThatThrownBy(() -> tokenizer.longValue(0, 255))
        .hasMessage("<input>:1:2: expected an integer from 0 to 255 but found -2147483648 (at /0)");
    tokenizer.next();
    assertThatThrownBy(tokenizer::intValue).isInstanceOf(JsonShapeException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-0.0e-99", "1e-45", "3.4e38", "7", "Infinity"})
  void floatWithinRangeIsRead(String text) {
    tokenizer.feed(Chunks.of(text + " "));
    tokenizer.next();
    assertThat(tokenizer.checkedFloatValue()).isEqualTo(Float.parseFloat(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.5e38", "-1e-46", "\"1\""})
  void floatOutOfRangeIsAShapeError(String text) {
    tokenizer.feed(Chunks.of(text + " "));
    tokenizer.next();
    assertThatThrownBy(tokenizer::checkedFloatValue).isInstanceOf(JsonShapeException.class);
  }

  @Test
  void ownErrorOnARecordIsLocatedInTheOriginalInput() {
    tokenizer.feed(Chunks.of("[0,\n {\"n\":\n  -1}]"));
    tokenizer.next();
    tokenizer.skipValue();
    tokenizer.nextRecord();
    JsonRecord record = tokenizer.record();
    JsonTokenizer inside = record.tokenizer();
    inside.expect(JsonKind.START_OBJECT);
    inside.expect(JsonKind.NAME);
    assertThat(inside.textEquals("n")).isTrue();
    assertThat(inside.textEquals("m")).isFalse();
    inside.expect(JsonKind.LONG);

    assertThat(inside.error("too low\n")).hasMessage("<input>:3:3: too low\\u000a (at /1/n)");
    assertThat(record.error("no id")).hasMessage("<input>:2:2: no id (at /1)");
  }

  @Test
  void readingARecordWithOtherOptionsLeavesItAsItWas() {
    tokenizer.feed(Chunks.of("[[1,2,3]]"));
    tokenizer.nextRecord();
    JsonRecord record = tokenizer.record();

    record.tokenizer(JsonOptions.defaults().maxRecordLength(3)).nextRecord();
    assertThat(record).hasToString("[[1,2,3]]");
  }
}
