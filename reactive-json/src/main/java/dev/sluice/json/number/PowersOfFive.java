package dev.sluice.json.number;

import java.math.BigInteger;

/** The leading 128 bits of each power of five that a double can need, computed once. */
final class PowersOfFive {
  /** Below this power of ten, any 64-bit significand rounds to zero. */
  static final int MIN = -342;

  /** Above this power of ten, any non-zero significand rounds to infinity. */
  static final int MAX = 308;

  /** 5^27 is the largest power of five below 2^64. */
  private static final int LARGEST_IN_A_WORD = 27;

  private static final long[] WORDS = compute();

  private PowersOfFive() {}

  /** Bits 127 to 64 of 5^power, scaled so that bit 127 is set. */
  static long high(int power) {
    return WORDS[2 * (power - MIN)];
  }

  /** Bits 63 to 0 of the same. */
  static long low(int power) {
    return WORDS[2 * (power - MIN) + 1];
  }

  private static long[] compute() {
    long[] words = new long[2 * (MAX - MIN + 1)];
    BigInteger five = BigInteger.valueOf(5);
    BigInteger power = BigInteger.ONE;
    for (int n = 0; n <= -MIN; n++, power = power.multiply(five)) {
      if (n <= MAX) {
        store(words, n, power.shiftLeft(128 - power.bitLength()));
      }
      if (n > 0) {
        // Small reciprocals are rounded up, so that an exact tie never looks like less than one.
        BigInteger reciprocal = BigInteger.ONE.shiftLeft(127 + power.bitLength()).divide(power);
        store(words, -n, n <= LARGEST_IN_A_WORD ? reciprocal.add(BigInteger.ONE) : reciprocal);
      }
    }
    return words;
  }

  private static void store(long[] words, int power, BigInteger bits) {
    words[2 * (power - MIN)] = bits.shiftRight(64).longValue();
    words[2 * (power - MIN) + 1] = bits.longValue();
  }
}
