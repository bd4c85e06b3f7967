package dev.sluice.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberConversionTest {
  private final Random random = new Random(754);

  @ParameterizedTest
  @CsvSource({
    "0, LONG, LONG",
    "-9223372036854775808, LONG, LONG",
    "9223372036854775807, LONG, LONG",
    "9223372036854775808, BIG_INTEGER, BIG_INTEGER",
    "-9223372036854775809, BIG_INTEGER, BIG_INTEGER",
    "18446744073709551616, BIG_INTEGER, BIG_INTEGER",
    "100000000000000000000000000000000000000000, BIG_INTEGER, BIG_INTEGER",
    "-0, DOUBLE, DOUBLE",
    "1.0, DOUBLE, DECIMAL",
    "2.50E+3, DOUBLE, DECIMAL",
    "0e999999, DOUBLE, DECIMAL",
    "1.7976931348623158e308, DOUBLE, DECIMAL",
    "1.7976931348623159e308, DECIMAL, DECIMAL",
    "2.4703282292062328e-324, DOUBLE, DECIMAL",
    "2.4703282292062327e-324, DECIMAL, DECIMAL",
    "-1e999999999, DECIMAL, DECIMAL",
    "1e-2147483647, DECIMAL, DECIMAL",
  })
  void eachModeClassifiesAsTheTableSays(String text, JsonKind natively, JsonKind exactly) {
    assertThat(at(text, NumberMode.NATIVE).kind()).isEqualTo(natively);
    assertThat(at(text, NumberMode.EXACT).kind()).isEqualTo(exactly);
    assertThat(at(text, NumberMode.RAW).token()).isEqualTo(new JsonToken.RawNumber(text));
    for (NumberMode mode : NumberMode.values()) {
      assertThat(at(text, mode).decimalValue()).isEqualTo(new BigDecimal(text));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1e2147483649", "1e-2147483648", "0.1e-2147483647", "1e99999999999999999999"})
  void exponentBeyondBigDecimalIsALimitErrorUnlessRaw(String text) {
    assertThatThrownBy(() -> at(text, NumberMode.NATIVE)).isInstanceOf(JsonLimitException.class);
    assertThatThrownBy(() -> at(text, NumberMode.EXACT)).isInstanceOf(JsonLimitException.class);
    assertThat(at(text, NumberMode.RAW).doubleValue()).isEqualTo(Double.parseDouble(text));
    assertThatThrownBy(at(text, NumberMode.RAW)::decimalValue)
        .isInstanceOf(JsonShapeException.class);
  }

  @Test
  void integersAreExactAndUnsignedUpToTwoToTheSixtyFourth() {
    for (int i = 0; i < 20_000; i++) {
      BigInteger near = BigInteger.ONE.shiftLeft(62 + random.nextInt(5));
      BigInteger value =
          i % 2 == 0
              ? near.add(BigInteger.valueOf(random.nextInt(5) - 2))
              : new BigInteger(1 + random.nextInt(i % 5 == 0 ? 400 : 68), random);
      value = random.nextInt(4) == 0 ? value.negate() : value;
      JsonTokenizer tokenizer = at(value.toString(), NumberMode.NATIVE);
      assertEquals(value, tokenizer.bigIntegerValue());
      assertEquals(value.bitLength() < 64, tokenizer.kind() == JsonKind.LONG);
      assertEquals(value.signum() >= 0 && value.bitLength() <= 64, tokenizer.isUnsignedLong());
      if (tokenizer.isUnsignedLong()) {
        assertEquals(value.longValue(), tokenizer.unsignedLongValue());
      }
      assertRoundsLikeTheJdk(value.toString());
    }
  }

  @Test
  void publishedNumbersGiveTheListedBits() throws IOException {
    int checked = 0;
    for (Path file : TestData.files("parse-number", ".*\\.txt")) {
      for (String line : Files.readAllLines(file)) {
        String[] fields = line.split(" ", -1);
        if (fields[3].matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?")) {
          // Only raw mode takes an exponent that is beyond an int.
          boolean huge = fields[3].matches(".*[eE][-+]?[1-9]\\d{9,}");
          JsonTokenizer number = at(fields[3], huge ? NumberMode.RAW : NumberMode.NATIVE);
          assertEquals(
              Integer.parseUnsignedInt(fields[1], 16),
              Float.floatToRawIntBits(number.floatValue()),
              line);
          assertEquals(
              Long.parseUnsignedLong(fields[2], 16),
              Double.doubleToRawLongBits(number.doubleValue()),
              line);
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(35_000);
  }

  @Test
  void randomDigitsAtEveryExponentRoundLikeTheJdk() {
    for (int i = 0; i < 100_000; i++) {
      String digits = new BigInteger(1 + random.nextInt(i % 4 == 0 ? 130 : 64), random).toString();
      int point = 1 + random.nextInt(digits.length());
      String text =
          i % 7 == 0
              ? "0." + "0".repeat(random.nextInt(12)) + digits
              : digits.substring(0, point) + "." + digits.substring(point) + random.nextInt(10);
      int exponent = i % 2 == 0 ? random.nextInt(700) - 360 : random.nextInt(100) - 60;
      assertRoundsLikeTheJdk((i % 3 == 0 ? "-" : "") + text + (i % 5 == 0 ? "" : "e" + exponent));
    }
  }

  @Test
  void halfwayCasesAndTheirNeighboursRoundLikeTheJdk() {
    for (int i = 0; i < 6000; i++) {
      double wide =
          switch (i % 3) {
            case 0 -> Double.longBitsToDouble(random.nextLong(0x7FF0_0000_0000_0000L));
            case 1 -> Double.longBitsToDouble(random.nextLong(1L << (1 + random.nextInt(53))));
            default -> Math.scalb(1 + random.nextDouble(), 48 + random.nextInt(20));
          };
      float narrow =
          i % 3 == 2
              ? Math.scalb(1 + random.nextFloat(), 5 + random.nextInt(50))
              : Float.intBitsToFloat(random.nextInt(i % 3 == 0 ? 0x7F80_0000 : 1 << 24));
      assertRoundsAroundHalfway(wide, Math.ulp(wide));
      assertRoundsAroundHalfway(narrow, Math.ulp(narrow));
    }
    assertRoundsAroundHalfway(0, Double.MIN_VALUE);
    assertRoundsAroundHalfway(0, Float.MIN_VALUE);
    assertRoundsAroundHalfway(Double.MAX_VALUE, Math.ulp(Double.MAX_VALUE));
    assertRoundsAroundHalfway(Float.MAX_VALUE, Math.ulp(Float.MAX_VALUE));
  }

  private static void assertRoundsAroundHalfway(double below, double gap) {
    BigDecimal halfway =
        new BigDecimal(below).add(new BigDecimal(gap).divide(BigDecimal.valueOf(2)));
    BigDecimal nudge = halfway.ulp().movePointLeft(3);
    assertRoundsLikeTheJdk(halfway.toString());
    assertRoundsLikeTheJdk(halfway.add(nudge).toString());
    assertRoundsLikeTheJdk(halfway.subtract(nudge).toString());
    assertRoundsLikeTheJdk(halfway.round(new MathContext(19)).toString());
  }

  private static void assertRoundsLikeTheJdk(String text) {
    JsonTokenizer number = at(text, NumberMode.NATIVE);
    assertEquals(Double.parseDouble(text), number.doubleValue(), text);
    assertEquals(Float.parseFloat(text), number.floatValue(), text);
    assertEquals(new BigDecimal(text), number.decimalValue(), text);
  }

  private static JsonTokenizer at(String number, NumberMode mode) {
    JsonTokenizer tokenizer = JsonTokenizer.create(JsonOptions.defaults().numbers(mode));
    tokenizer.feed(Chunks.of("[" + number + "]"));
    tokenizer.next();
    tokenizer.next();
    return tokenizer;
  }
}
