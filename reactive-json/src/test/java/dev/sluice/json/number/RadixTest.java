package dev.sluice.json.number;

import static dev.sluice.json.number.Radix.BINARY;
import static dev.sluice.json.number.Radix.HEX;
import static dev.sluice.json.number.Radix.OCTAL;
import static dev.sluice.json.number.Radix.Overflow.KEEP_LOW_BITS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.number.Radix.Width;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadixTest {
  @ParameterizedTest
  @CsvSource({
    "HEX, 0XfF, UINT8, 255",
    "HEX, '#7f', INT8, 127",
    "HEX, -0x80, INT8, -128",
    "HEX, 0b11, UINT16, 2833",
    "HEX, ffff_ffff, UINT32, 4294967295",
    "HEX, 0xffff_ffff_ffff_ffff, UINT64, -1",
    "HEX, 00000000000000000000001, INT8, 1",
    "OCTAL, 0O17, INT16, 15",
    "OCTAL, +777, INT32, 511",
    "BINARY, 0B_1010_, INT64, 10",
  })
  void textWithinRangeIsParsed(Radix radix, String text, Width width, long value) {
    assertThat(radix.parse(text, width)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"80, INT8", "-81, INT8", "100, UINT8", "-1, UINT64", "1_0000_0000_0000_0000, UINT64"})
  void overflowIsAnError(String text, Width width) {
    assertThatThrownBy(() -> HEX.parse(text, width)).isInstanceOf(ArithmeticException.class);
  }

  @Test
  void lowBitsAreKeptOnRequest() {
    assertThat(HEX.parse("0x_1235_8df6", Width.INT8, KEEP_LOW_BITS)).isEqualTo(-10);
    assertThat(HEX.parse("0x_1235_8df6", Width.UINT8, KEEP_LOW_BITS)).isEqualTo(246);
    assertThat(HEX.parse("0x_1235_8df6", Width.INT16, KEEP_LOW_BITS)).isEqualTo(-29194);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0o", "0o_", "8", "#7", "0x7", "1 2", "--1", "７"})
  void malformedTextIsRefusedWithItsPosition(String text) {
    assertThatThrownBy(() -> OCTAL.parse(text, Width.INT64))
        .isInstanceOf(NumberFormatException.class)
        .hasMessageMatching("expected a base-8 digit at position \\d");
  }

  @Test
  void formatGivesExactlyTheDigitsAskedFor() {
    assertThat(BINARY.format(5, 8)).isEqualTo("00000101");
    assertThat(HEX.format(255, 2)).isEqualTo("ff");
    assertThat(HEX.format(-10, 2)).isEqualTo("f6");
    assertThat(OCTAL.format(-1, 24)).isEqualTo("001777777777777777777777");
    assertThat(HEX.format(0x1234, 2, KEEP_LOW_BITS)).isEqualTo("34");
    assertThatThrownBy(() -> HEX.format(256, 2)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> HEX.format(-129, 2)).isInstanceOf(ArithmeticException.class);
  }

  @Test
  void anySizeParsesAsBigIntegerDoes() {
    Random random = new Random(16);
    for (int i = 0; i < 2000; i++) {
      BigInteger value = new BigInteger(random.nextInt(200), random).subtract(BigInteger.TEN);
      assertThat(BINARY.parse(value.toString(2))).isEqualTo(value);
      assertThat(OCTAL.parse(value.toString(8))).isEqualTo(value);
      assertThat(HEX.parse(value.toString(16))).isEqualTo(value);
    }
  }

  @Test
  void missingOverflowRuleIsRefusedRatherThanTakenForTruncation() {
    assertThatNullPointerException().isThrownBy(() -> Radix.HEX.parse("1ff", Width.UINT8, null));
    assertThatNullPointerException().isThrownBy(() -> Radix.HEX.format(0x1ff, 2, null));
  }
}
