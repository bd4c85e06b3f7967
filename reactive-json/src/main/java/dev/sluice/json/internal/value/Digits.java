package dev.sluice.json.internal.value;

import dev.sluice.json.internal.input.Words;
import dev.sluice.json.number.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Converts the number just scanned by going back to its digits. This is the way for what 64 bits
 * cannot hold.
 */
final class Digits {
  /** A power of ten this far out is zero or infinite whatever 19 digits stand before it. */
  private static final int FAR = 1000;

  private static final BigDecimal HALF = BigDecimal.valueOf(5, 1);

  private final NumberScanner number;
  private final byte[] bytes;
  private final int first;

  /** The first 19 significant digits. */
  private final long leading;

  /** The power of ten of the last of those. */
  private final int power;

  private final boolean truncated;

  Digits(NumberScanner number, byte[] bytes) {
    this.number = number;
    this.bytes = bytes;
    this.first = number.first;
    long value = number.significand;
    int left = number.digits - NumberScanner.MAX_DIGITS;
    if (left > 0) {
      value = 0;
      for (int at = first, taken = 0; taken < NumberScanner.MAX_DIGITS; at++) {
        if (bytes[at] != '.') {
          value = value * 10 + (bytes[at] - '0');
          taken += value == 0 ? 0 : 1;
        }
      }
    }
    leading = value;
    truncated = left > 0;
    power = (int) Math.max(-FAR, Math.min(FAR, number.power + Math.max(left, 0)));
  }

  double toDouble() {
    double below = Decimals.toDouble(leading, power);
    double above = truncated ? Decimals.toDouble(leading + 1, power) : below;
    boolean odd = (Double.doubleToRawLongBits(below) & 1) != 0;
    double value = below != above && roundsUp(below, Math.ulp(below), odd) ? above : below;
    return number.isNegative() ? -value : value;
  }

  float toFloat() {
    float below = Decimals.toFloat(leading, power);
    float above = truncated ? Decimals.toFloat(leading + 1, power) : below;
    boolean odd = (Float.floatToRawIntBits(below) & 1) != 0;
    float value = below != above && roundsUp(below, Math.ulp(below), odd) ? above : below;
    return number.isNegative() ? -value : value;
  }

  /** Decides by all of the digits, in the rare case that the leading ones cannot. */
  private boolean roundsUp(double below, double gap, boolean belowIsOdd) {
    int side = magnitude().compareTo(new BigDecimal(below).add(new BigDecimal(gap).multiply(HALF)));
    return side > 0 || (side == 0 && belowIsOdd);
  }

  /** The exact value, for a number whose scale fits in an int. */
  BigDecimal toDecimal() {
    return number.isNegative() ? magnitude().negate() : magnitude();
  }

  private BigDecimal magnitude() {
    int scale = (int) -number.power;
    if (number.digits < NumberScanner.MAX_DIGITS) {
      return BigDecimal.valueOf(number.significand, scale);
    }
    int point = Words.endOfDigits(bytes, first);
    BigInteger unscaled = integer(first, point);
    int fraction = bytes[point] == '.' ? Words.endOfDigits(bytes, point + 1) - point - 1 : 0;
    if (fraction > 0) {
      unscaled =
          unscaled
              .multiply(BigInteger.TEN.pow(fraction))
              .add(integer(point + 1, point + 1 + fraction));
    }
    return new BigDecimal(unscaled, scale);
  }

  /** The integer that a run of digits spells. Halving the run keeps this below quadratic time. */
  private BigInteger integer(int from, int to) {
    if (to - from < NumberScanner.MAX_DIGITS) {
      long value = 0;
      for (int at = from; at < to; at++) {
        value = value * 10 + (bytes[at] - '0');
      }
      return BigInteger.valueOf(value);
    }
    int middle = (from + to) >>> 1;
    return integer(from, middle).multiply(BigInteger.TEN.pow(to - middle)).add(integer(middle, to));
  }
}
