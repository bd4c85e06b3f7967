package dev.sluice.json.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Supplier;

/**
 * Converts decimal digits to binary values, rounding once, to nearest, ties to even.
 *
 * <pre>{@code
 * Decimals.toDouble(3, 23);    // 3e23, which 3 * 1e23 is not
 * Decimals.toFloat(1234, -2);  // 12.34f
 * }</pre>
 */
public final class Decimals {
  /** The powers of ten that a double holds exactly. */
  private static final double[] EXACT_POWERS = exactPowers();

  private static final int MAX_EXACT_POWER = 22;
  private static final int DIGITS_IN_A_LONG = 18;
  private static final BigDecimal HALF = BigDecimal.valueOf(5, 1);

  private Decimals() {}

  /** Returns the double nearest to the unsigned {@code significand} times 10^{@code power}. */
  public static double toDouble(long significand, int power) {
    // Clinger's case: both operands are exact, so the one operation is the only rounding.
    if (significand >>> 53 == 0 && power >= -MAX_EXACT_POWER && power <= MAX_EXACT_POWER) {
      double exact = (double) significand;
      return power < 0 ? exact / EXACT_POWERS[-power] : exact * EXACT_POWERS[power];
    }
    return Double.longBitsToDouble(BinaryFormat.DOUBLE.round(significand, power));
  }

  /**
   * Returns the double nearest to a value with more digits than a long holds.
   *
   * @param leading the value's first 19 significant digits, unsigned
   * @param power the power of ten of the last of those
   * @param whole gives the value itself, in the rare case that its leading digits cannot decide
   */
  public static double toDouble(long leading, int power, Supplier<BigDecimal> whole) {
    double below = toDouble(leading, power);
    double above = toDouble(leading + 1, power);
    boolean odd = (Double.doubleToRawLongBits(below) & 1) != 0;
    return below != above && roundsUp(whole.get(), below, Math.ulp(below), odd) ? above : below;
  }

  /** Returns the float nearest to the unsigned {@code significand} times 10^{@code power}. */
  public static float toFloat(long significand, int power) {
    return Float.intBitsToFloat((int) BinaryFormat.FLOAT.round(significand, power));
  }

  /** Does for a float what {@link #toDouble(long, int, Supplier)} does for a double. */
  public static float toFloat(long leading, int power, Supplier<BigDecimal> whole) {
    float below = toFloat(leading, power);
    float above = toFloat(leading + 1, power);
    boolean odd = (Float.floatToRawIntBits(below) & 1) != 0;
    return below != above && roundsUp(whole.get(), below, Math.ulp(below), odd) ? above : below;
  }

  /**
   * Returns the integer that the ASCII digits in {@code [from, to)} spell, in less than quadratic
   * time. The caller has checked that they are digits.
   */
  public static BigInteger toBigInteger(byte[] digits, int from, int to) {
    if (to - from <= DIGITS_IN_A_LONG) {
      long value = 0;
      for (int i = from; i < to; i++) {
        value = value * 10 + (digits[i] - '0');
      }
      return BigInteger.valueOf(value);
    }
    int middle = (from + to) >>> 1;
    return toBigInteger(digits, from, middle)
        .multiply(BigInteger.TEN.pow(to - middle))
        .add(toBigInteger(digits, middle, to));
  }

  private static boolean roundsUp(BigDecimal value, double below, double gap, boolean belowIsOdd) {
    int side = value.compareTo(new BigDecimal(below).add(new BigDecimal(gap).multiply(HALF)));
    return side > 0 || (side == 0 && belowIsOdd);
  }

  private static double[] exactPowers() {
    double[] powers = new double[MAX_EXACT_POWER + 1];
    powers[0] = 1;
    for (int i = 1; i < powers.length; i++) {
      powers[i] = powers[i - 1] * 10;
    }
    return powers;
  }
}
