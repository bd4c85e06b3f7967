package dev.sluice.json.internal.query;

import java.math.BigInteger;

/**
 * A number that compares exactly, with an exponent of any size, which a {@code BigDecimal} lacks.
 *
 * @param sign -1, 0 or 1, and twice that for an infinity
 * @param digits with no zero at either end
 * @param exponent the power of ten by which 0.digits is multiplied
 */
record ExactNumber(int sign, String digits, BigInteger exponent)
    implements Comparable<ExactNumber> {
  private static final ExactNumber ZERO = new ExactNumber(0, "", BigInteger.ZERO);

  /** Reads a JSON number or an infinity. */
  static ExactNumber of(String text) {
    int sign = text.charAt(0) == '-' ? -1 : 1;
    if (text.endsWith("Infinity")) {
      return new ExactNumber(2 * sign, "", BigInteger.ZERO);
    }
    int e = Math.max(text.indexOf('e'), text.indexOf('E'));
    String mantissa = text.substring(sign < 0 ? 1 : 0, e < 0 ? text.length() : e);
    int point = mantissa.indexOf('.');
    String all = mantissa.replace(".", "");
    int first = 0;
    int end = all.length();
    while (first < end && all.charAt(first) == '0') {
      first++;
    }
    while (end > first && all.charAt(end - 1) == '0') {
      end--;
    }
    if (first == end) {
      return ZERO;
    }
    BigInteger shift = BigInteger.valueOf((long) (point < 0 ? all.length() : point) - first);
    return new ExactNumber(
        sign,
        all.substring(first, end),
        e < 0 ? shift : shift.add(new BigInteger(text.substring(e + 1))));
  }

  @Override
  public int compareTo(ExactNumber that) {
    if (sign != that.sign) {
      return Integer.compare(sign, that.sign);
    }
    int byExponent = exponent.compareTo(that.exponent);
    return sign * (byExponent != 0 ? byExponent : digits.compareTo(that.digits));
  }
}
