package dev.sluice.json.number;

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

  /** Returns the float nearest to the unsigned {@code significand} times 10^{@code power}. */
  public static float toFloat(long significand, int power) {
    return Float.intBitsToFloat((int) BinaryFormat.FLOAT.round(significand, power));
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
