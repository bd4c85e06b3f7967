package dev.sluice.json.internal.value;

import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.number.Decimals;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Validates a number (RFC 8259 section 6), classifies it and gathers its digits, in one pass.
 *
 * <p>It leaves a sign, a significand and a power of ten. Those are rounded to binary only when
 * asked, so a number that is only validated is never converted.
 */
public final class NumberScanner {
  /** Which kinds numbers become. */
  public enum Mode {
    NATIVE,
    EXACT,
    RAW
  }

  /** As an index: there is no number. */
  public static final int DECLINED = -1;

  /** This many digits always fit in 64 bits, and one fewer in 63. */
  static final int MAX_DIGITS = 19;

  // Every value between these powers of ten rounds to a finite, non-zero double.
  private static final int MIN_SAFE_POWER = -323;
  private static final int MAX_SAFE_POWER = 308;

  /** An exponent stops growing here: far past any int, and far from overflowing a long. */
  private static final long HUGE = 1L << 40;

  final Mode mode;

  /** Whether fractions are to be rounded to doubles. */
  public boolean converts;

  // The last number, as a tape holds it.
  public int code;
  public long value;

  /** The index of the first digit. */
  int first;

  /** All ones for a negative number, or else zero. */
  private long sign;

  /** The digits, without the point, modulo 2^64. */
  long significand;

  /** How many digits there were. If that is over {@link #MAX_DIGITS}, none is a leading zero. */
  int digits;

  /** The power of ten of the last digit. */
  long power;

  public NumberScanner(Mode mode) {
    this.mode = mode;
  }

  public static boolean isDigit(int b) {
    return b >= '0' && b <= '9';
  }

  /** Does what {@link #scan} does, but for most numbers without working out a value. */
  public int measure(byte[] bytes, int start) {
    int whole = bytes[start] == '-' ? start + 1 : start;
    int point = whole;
    while (isDigit(bytes[point])) {
      point++;
    }
    int end = bytes[point] == '.' ? Words.endOfDigits(bytes, point + 1) : point;
    // Without an exponent, it takes hundreds of digits to leave a double's range.
    boolean ordinary =
        point > whole
            && end != point + 1
            && mode == Mode.NATIVE
            && end - whole < (end > point ? MAX_SAFE_POWER : MAX_DIGITS)
            && !isExponent(bytes[end])
            && (bytes[whole] != '0' || (point == whole + 1 && (end > point || whole == start)));
    code = end > point ? Kind.DOUBLE : Kind.LONG;
    return ordinary ? end : scan(bytes, start);
  }

  /**
   * Reads the number at {@code start} and returns its end. It is declined if it is malformed or
   * cut, or is a decimal whose scale would not fit in an int. What follows it is the caller's to
   * check.
   */
  public int scan(byte[] bytes, int start) {
    int whole = bytes[start] == '-' ? start + 1 : start;
    if (!isDigit(bytes[whole])) {
      return DECLINED;
    }
    significand = 0;
    int point = bytes[whole] == '0' ? whole + 1 : gather(bytes, whole);
    int end = bytes[point] == '.' ? gather(bytes, point + 1) : point;
    return classify(bytes, start, point, end, significand);
  }

  private int gather(byte[] bytes, int at) {
    for (int run = 8; run == 8; at += run) {
      long word = Words.asDigits(Words.read(bytes, at));
      run = Words.leadingDigits(word);
      significand = Words.appendDigits(significand, word, run);
    }
    return at;
  }

  /** Goes on with a number whose digits end at {@code at} and come to {@code sum}. */
  int classify(byte[] bytes, int start, int point, int at, long sum) {
    if (at == point + 1) {
      return DECLINED;
    }
    sign = bytes[start] == '-' ? -1 : 0;
    first = start - (int) sign;
    significand = sum;
    boolean real = at > point;
    digits = at - first - (real ? 1 : 0);
    power = real ? point + 1L - at : 0;
    // The zeros that a small fraction starts with cannot overflow anything.
    for (int i = first; digits > MAX_DIGITS && (bytes[i] == '0' || bytes[i] == '.'); i++) {
      digits -= bytes[i] == '0' ? 1 : 0;
    }
    if (isExponent(bytes[at])) {
      boolean down = bytes[++at] == '-';
      at += down || bytes[at] == '+' ? 1 : 0;
      if (!isDigit(bytes[at])) {
        return DECLINED;
      }
      long exponent = 0;
      while (isDigit(bytes[at])) {
        exponent = Math.min(exponent * 10 + (bytes[at++] - '0'), HUGE);
      }
      power += down ? -exponent : exponent;
      real = true;
    }

    if (mode == Mode.RAW) {
      code = Kind.RAW_NUMBER;
    } else if (!real && !(isNegative() && isZero())) { // A long has no -0.
      boolean fits =
          digits <= MAX_DIGITS
              && (significand >= 0 || (isNegative() && significand == Long.MIN_VALUE));
      code = fits ? Kind.LONG | Form.CONVERTED : Kind.BIG_INTEGER;
      value = toLong();
    } else if (!real || (mode == Mode.NATIVE && fitsDouble(bytes))) {
      code = converts ? Kind.DOUBLE | Form.CONVERTED : Kind.DOUBLE;
      value = converts ? Double.doubleToRawLongBits(toDouble(bytes)) : 0;
    } else {
      code = Kind.DECIMAL;
      return hasIntScale() ? at : DECLINED;
    }
    return at;
  }

  /** Whether a double keeps the number from becoming infinite, or zero when it is not. */
  private boolean fitsDouble(byte[] bytes) {
    if (isZero() || (power >= MIN_SAFE_POWER && power + digits <= MAX_SAFE_POWER)) {
      return true;
    }
    double nearest = toDouble(bytes);
    return nearest != 0 && Double.isFinite(nearest);
  }

  static boolean isExponent(int b) {
    return (b | 0x20) == 'e';
  }

  /** The value of a number that fits in a long, or else its low bits. */
  public long toLong() {
    return (significand ^ sign) - sign;
  }

  /** Whether an integer is from 0 to 2^64-1, in which case {@link #toLong} gives its bits. */
  public boolean isUnsigned(byte[] bytes) {
    // The significand is right modulo 2^64. Twenty digits that start with 1 have wrapped at most
    // once, and then it is below 2^63, while 10^19 is above.
    return !isNegative()
        && (digits <= MAX_DIGITS
            || (digits == MAX_DIGITS + 1 && bytes[first] == '1' && significand < 0));
  }

  public double toDouble(byte[] bytes) {
    if (!isShort()) {
      return new Digits(this, bytes).toDouble();
    }
    double value = Decimals.toDouble(significand, (int) power);
    return Double.longBitsToDouble(Double.doubleToRawLongBits(value) | (sign << 63));
  }

  public float toFloat(byte[] bytes) {
    if (!isShort()) {
      return new Digits(this, bytes).toFloat();
    }
    float value = Decimals.toFloat(significand, (int) power);
    return isNegative() ? -value : value;
  }

  /** The exact value, or null if a {@code BigDecimal} cannot hold it. */
  public @Nullable BigDecimal toDecimal(byte[] bytes) {
    return hasIntScale() ? new Digits(this, bytes).toDecimal() : null;
  }

  public boolean isZero() {
    return significand == 0 && digits <= MAX_DIGITS;
  }

  /** Whether the significand and an int power say all that there is to the number. */
  private boolean isShort() {
    return digits <= MAX_DIGITS && power == (int) power;
  }

  boolean isNegative() {
    return sign != 0;
  }

  private boolean hasIntScale() {
    return -power == (int) -power;
  }
}
