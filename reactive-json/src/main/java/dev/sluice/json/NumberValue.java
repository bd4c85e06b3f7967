package dev.sluice.json;

import dev.sluice.json.number.Decimals;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The current number in each form that it can be asked for. */
final class NumberValue {
  private final Window window;
  private final NumberScanner scanned;
  private final NumberMode mode;

  /** The last number that needed an extension, its padded spelling and its offset. */
  private @Nullable LooseNumber loose;

  private byte[] looseBytes = {};
  private long looseOffset = -1;

  NumberValue(Window window, NumberScanner scanned, NumberMode mode) {
    this.window = window;
    this.scanned = scanned;
    this.mode = mode;
  }

  /** Takes {@code number} as the current token. The result is as for {@link NumberScanner#scan}. */
  @Nullable JsonKind respell(LooseNumber number) {
    byte[] spelling = number.spelling().getBytes(StandardCharsets.US_ASCII);
    loose = number;
    looseBytes = Arrays.copyOf(spelling, spelling.length + Window.PADDING);
    looseOffset = window.offsetOf(window.tokenStart);
    if (number.isFinite()) {
      return scanned.scan(looseBytes, 0);
    }
    scanned.digits = Integer.MAX_VALUE; // It is not short, so the quick conversions pass it by.
    return mode == NumberMode.RAW ? JsonKind.RAW_NUMBER : JsonKind.DOUBLE;
  }

  /** The value of a number that fits in a long. */
  long toLong() {
    return (scanned.significand ^ scanned.sign) - scanned.sign;
  }

  /** Whether an integer is from 0 to 2^64-1, in which case {@link #toLong} gives its bits. */
  boolean isUnsigned() {
    // The significand is right modulo 2^64. Twenty digits that start with 1 have wrapped at most
    // once, and then it is below 2^63, while 10^19 is above.
    return !scanned.isNegative()
        && (scanned.digits <= NumberScanner.MAX_DIGITS
            || (scanned.digits == NumberScanner.MAX_DIGITS + 1
                && bytes()[start()] == '1'
                && scanned.significand < 0));
  }

  double toDouble() {
    if (!scanned.isShort()) {
      return isFinite() ? digits().toDouble() : Double.parseDouble(text());
    }
    double value = Decimals.toDouble(scanned.significand, (int) scanned.power);
    return Double.longBitsToDouble(Double.doubleToRawLongBits(value) | (scanned.sign << 63));
  }

  float toFloat() {
    if (!scanned.isShort()) {
      return isFinite() ? digits().toFloat() : Float.parseFloat(text());
    }
    float value = Decimals.toFloat(scanned.significand, (int) scanned.power);
    return scanned.isNegative() ? -value : value;
  }

  /** Whether a float keeps the number from becoming infinite, or zero when it is not. */
  boolean fitsFloat() {
    float value = toFloat();
    return !isFinite() || (Float.isFinite(value) && (value != 0 || digits().areZero()));
  }

  /** The exact value, or null if a {@code BigDecimal} cannot hold it. */
  @Nullable BigDecimal toDecimal() {
    return isFinite() && scanned.hasIntScale() ? digits().toDecimal() : null;
  }

  String text() {
    return loose != null && isLoose()
        ? loose.spelling()
        : Text.ascii(window.bytes, window.tokenStart, window.position - window.tokenStart);
  }

  private boolean isLoose() {
    return looseOffset == window.offsetOf(window.tokenStart);
  }

  private boolean isFinite() {
    return loose == null || !isLoose() || loose.isFinite();
  }

  private byte[] bytes() {
    return isLoose() ? looseBytes : window.bytes;
  }

  private int start() {
    return isLoose() ? 0 : window.tokenStart;
  }

  private Digits digits() {
    return new Digits(scanned, bytes(), start());
  }
}
