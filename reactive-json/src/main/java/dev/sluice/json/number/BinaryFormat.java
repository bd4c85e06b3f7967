package dev.sluice.json.number;

/**
 * An IEEE 754 format, and the Eisel-Lemire algorithm that rounds a decimal into it.
 *
 * <p>See Lemire, "Number Parsing at a Gigabyte per Second" (2021). Mushtak and Lemire, "Fast Number
 * Parsing Without Fallback" (2023), prove that 128 bits of each power decide every case whose
 * significand fits in 64 bits.
 *
 * @param fractionBits the stored bits of the significand
 * @param bias what is added to a binary exponent to store it
 * @param minTie the lowest power of ten at which a 64-bit significand can be an exact tie
 * @param maxTie the highest such power
 */
record BinaryFormat(int fractionBits, int bias, int minTie, int maxTie) {
  static final BinaryFormat DOUBLE = new BinaryFormat(52, 1023, -4, 23);
  static final BinaryFormat FLOAT = new BinaryFormat(23, 127, -17, 10);

  /** The bits of the value nearest to the unsigned {@code significand} times 10^{@code power}. */
  long round(long significand, int power) {
    if (significand == 0 || power < PowersOfFive.MIN) {
      return 0;
    }
    if (power > PowersOfFive.MAX) {
      return infinity();
    }
    int zeros = Long.numberOfLeadingZeros(significand);
    long normal = significand << zeros;
    long high = multiplyHighOfNormals(normal, PowersOfFive.high(power));
    long low = normal * PowersOfFive.high(power);

    // We keep the fraction, the implicit bit, a rounding bit and a possible leading zero. The rest
    // of the power can reach those only by carrying through a run of ones.
    long spare = -1L >>> (fractionBits + 3);
    if ((high & spare) == spare) {
      long rest = multiplyHighUnsigned(normal, PowersOfFive.low(power));
      low += rest;
      high += Long.compareUnsigned(low, rest) < 0 ? 1 : 0;
    }

    int top = (int) (high >>> 63);
    int shift = top + 64 - (fractionBits + 3);
    long kept = high >>> shift;
    int exponent = floorLog2OfTenTo(power) + 63 + top - zeros + bias;
    if (exponent <= 0) {
      return exponent <= -63 ? 0 : halveRoundingUp(kept >>> (1 - exponent));
    }
    if (low >>> 1 == 0 && power >= minTie && power <= maxTie && kept << shift == high) {
      kept &= (kept & 3) == 1 ? ~1L : ~0L; // An exact tie goes to the even neighbour.
    }
    // Adding lets the implicit bit, and a carry out of the fraction, raise the exponent.
    long bits = ((long) (exponent - 1) << fractionBits) + halveRoundingUp(kept);
    return exponent > 2 * bias ? infinity() : bits;
  }

  private long infinity() {
    return (2L * bias + 1) << fractionBits;
  }

  private static long halveRoundingUp(long value) {
    return (value + 1) >>> 1;
  }

  /** 217706 / 2^16 is close enough to log2(10) for every power in the table. */
  private static int floorLog2OfTenTo(int power) {
    return (217706 * power) >> 16;
  }

  /** A factor with its top bit set reads as 2^64 too small, which adding the other one repairs. */
  private static long multiplyHighOfNormals(long a, long b) {
    return Math.multiplyHigh(a, b) + a + b;
  }

  private static long multiplyHighUnsigned(long a, long b) {
    return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
  }
}
