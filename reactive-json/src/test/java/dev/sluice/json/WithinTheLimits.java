package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sluice.json.jackson.JsonBinder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Inputs so large that quadratic work on them would never end within {@link SmallHeap}'s guard.
 * {@link LimitsTest} runs this.
 */
class WithinTheLimits {
  private static final JsonOptions DEFAULTS = JsonOptions.defaults();
  private static final int MANY = 2_000_000;
  private static final JsonMapper MAPPER = new JsonMapper();

  @Test
  void fiftyMegabyteStringAByteAtATime() {
    LongInput input = new LongInput("\"", "a", 50_000_000, "\"").byteByByte();
    List<Integer> lengths = new ArrayList<>();
    Consumption.read(DEFAULTS, input, JsonTokenizer::next, t -> lengths.add(t.text().length()));
    assertThat(lengths).containsExactly(50_000_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ["   | é\\n | "]
          ['   | a    | ']
          {"   | a    | ":1}
          {    | a    | :1}
          [0.  | 1    | ]
          [/*  | *    | */]
          [    | ` `  | ]
          """)
  void anyLongTokenAByteAtATime(String start, String text, String end) {
    JsonOptions options = DEFAULTS.allow(JsonExtension.JSON5).withLongestTokens();
    LongInput input = new LongInput(start, text, MANY / text.length(), end).byteByByte();
    assertThat(Consumption.RECORDS.count(options, input)).isOne();
  }

  @Test
  void longBadLineAByteAtATime() {
    LongInput input = new LongInput("oops", "!", MANY, "\n1").byteByByte();
    assertThat(Consumption.RECORDS.count(DEFAULTS.skipBadRecords(bad -> {}), input)).isOne();
  }

  @Test
  void manyBadLinesInOneChunk() {
    AtomicLong reports = new AtomicLong();
    JsonOptions options = DEFAULTS.skipBadRecords(bad -> reports.incrementAndGet());
    String line = "[\"" + "unclosed".repeat(10) + "\n";
    assertThat(Consumption.RECORDS.count(options, oneChunk(line.repeat(200_000)))).isZero();
    assertThat(reports).hasValue(200_000);
  }

  @Test
  void manyPartsOfAStringInOneChunk() {
    Iterator<ByteBuffer> input = oneChunk("[\"" + "part".repeat(MANY) + "\"]");
    assertThat(Consumption.TOKENS.count(DEFAULTS.stringParts(4), input)).isEqualTo(MANY + 2);
  }

  @Test
  void everyLocationOnALongLineOfUtf16() {
    Iterator<ByteBuffer> input =
        List.of(UTF_16LE.encode("[" + "\"é\",".repeat(500_000) + "0]")).iterator();
    AtomicLong last = new AtomicLong();
    Consumption.read(DEFAULTS, input, JsonTokenizer::next, t -> last.set(t.location().offset()));
    assertThat(last).hasValue(4_000_004);
  }

  @ParameterizedTest
  @EnumSource
  void hugeExponentIsNeverExpanded(NumberMode mode) {
    for (String text :
        List.of("1e999999999", "-1.5e-999999999", "1" + "0".repeat(30) + "e999999999")) {
      JsonRecord record = record(text, DEFAULTS.numbers(mode));
      JsonTokenizer number = record.tokenizer();
      number.next();
      assertThat(number.decimalValue()).isEqualTo(new BigDecimal(text));
      assertThat(number.doubleValue()).isEqualTo(Double.parseDouble(text));
      assertThat(number.floatValue()).isEqualTo(Float.parseFloat(text));
      assertThat(number.text()).isEqualTo(text);
      assertThat(number.isUnsignedLong()).isFalse();
      assertThrows(JsonShapeException.class, number::bigIntegerValue);
      assertThrows(JsonShapeException.class, number::longValue);
      assertThrows(JsonShapeException.class, number::intValue);
      assertThrows(JsonShapeException.class, number::unsignedLongValue);
      assertThrows(JsonShapeException.class, number::checkedFloatValue);

      JsonWriter writer = JsonWriter.create(JsonFormat.lines().indented());
      writer.write(number.token());
      writer.write(record);
      assertThat(UTF_8.decode(writer.take()).toString().lines().map(BigDecimal::new))
          .containsExactly(new BigDecimal(text), new BigDecimal(text));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e999999999", "1e-999999999"})
  void hugeExponentBindsAsInJackson(String text) {
    JsonRecord record = record(text, DEFAULTS);
    for (Class<?> type : List.of(BigDecimal.class, Double.class, Object.class, String.class)) {
      assertThat(JsonBinder.of(MAPPER, type).bind(record)).isEqualTo(MAPPER.readValue(text, type));
    }
    assertThrows(
        JacksonException.class, () -> JsonBinder.of(MAPPER, BigInteger.class).bind(record));
    JsonRecord huge = record("1e999999999", DEFAULTS);
    for (Class<?> type : List.of(Integer.class, Long.class)) {
      assertThrows(JacksonException.class, () -> JsonBinder.of(MAPPER, type).bind(huge));
    }
  }

  @Test
  void collidingNamesWithTheDuplicateCheckOn() {
    int bits = 18;
    Stream<String> members =
        IntStream.range(0, 1 << bits).mapToObj(i -> ",\"" + colliding(i, bits) + "\":0");
    Stream<String> all =
        Stream.concat(Stream.of("{\"\":0"), Stream.concat(members, Stream.of("}")));
    assertThat(colliding(1, bits)).hasSameHashCodeAs(colliding(2, bits));
    assertThat(
            Consumption.SKIPPING.count(
                DEFAULTS.refuseDuplicateNames(), all.map(Chunks::of).iterator()))
        .isOne();
  }

  /** "Aa" and "BB" have the same hash code, and so has any row of as many of them. */
  private static String colliding(int number, int bits) {
    StringBuilder name = new StringBuilder();
    for (int bit = 0; bit < bits; bit++) {
      name.append((number >> bit & 1) == 0 ? "Aa" : "BB");
    }
    return name.toString();
  }

  /** RFC 9535 would list each match once for every way to reach it, which is beyond counting. */
  @ParameterizedTest
  @ValueSource(ints = {2, 100})
  void descendantsOfDescendantsAtTheDepthLimit(int segments) {
    Iterator<ByteBuffer> input = oneChunk("{\"a\":".repeat(1000) + "0" + "}".repeat(1000));
    assertThat(Consumption.select(DEFAULTS, input, "$" + "..a".repeat(segments)))
        .isEqualTo(1000 - segments + 1);
  }

  @Test
  void manyMatchesVeryDeepDown() {
    int depth = 300_000;
    String start = "{\"a\":" + "[".repeat(depth);
    LongInput input =
        new LongInput(start, "{\"a\":1},", depth, "0" + "]".repeat(depth) + "}").byteByByte();
    JsonOptions options = DEFAULTS.maxDepth(depth + 2);
    assertThat(Consumption.select(options, input, "$..a..a")).isEqualTo(depth);
  }

  @Test
  void manyMatchesUnderOneLongName() {
    int length = 1 << 20;
    LongInput input = new LongInput("{\"" + "é".repeat(length) + "\":[", "[1],", 300_000, "[1]]}");
    assertThat(Consumption.select(DEFAULTS.maxNameLength(2 * length), input, "$.*[*][*]"))
        .isEqualTo(300_001);
  }

  @Test
  void whiteSpaceLargerThanTheHeapIsNotHeld() {
    LongInput input = new LongInput("{\"a\"", " ", 300_000_000, ":1}");
    assertThat(Consumption.TOKENS.count(DEFAULTS, input)).isEqualTo(4);
  }

  private static JsonRecord record(String text, JsonOptions options) {
    return (JsonRecord) Transcript.records(text, options).items().get(0);
  }

  private static Iterator<ByteBuffer> oneChunk(String text) {
    return List.of(Chunks.of(text)).iterator();
  }
}
