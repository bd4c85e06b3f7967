package dev.sluice.json.internal.value;

import dev.sluice.json.internal.input.Words;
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

  /**
   * As a kind: the number is malformed or cut, or is a decimal whose scale would not fit in an int.
   */
  public static final int DECLINED = Kind.NEED_INPUT;

  /** This many digits always fit in 64 bits, and one fewer in 63. */
  static final int MAX_DIGITS = 19;

  // Every value between these powers of ten rounds to a finite, non-zero double.
  private static final int MIN_SAFE_POWER = -323;
  private static final int MAX_SAFE_POWER = 308;

  /** An exponent stops growing here: far past any int, and far from overflowing a long. */
  private static final long HUGE = 1L << 40;

  private static final long[] POWERS_OF_TEN = {
    1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };

  private final Mode mode;

  /** The index of the first digit. */
  int first;

  /** The index after the number that {@link #scan} read. */
  public int end;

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

  /**
   * Reads the number at {@code start} and returns its kind. What follows it is the caller's to
   * check.
   */
  public int scan(byte[] bytes, int start) {
    // Signs are as good as random, so this one is found without a branch.
    int minus = (((bytes[start] & 0xFF) ^ '-') - 1) >>> 31;
    int at = start + minus;
    sign = -minus;
    first = at;
    long word = Words.asDigits(Words.read(bytes, at));
    int run = Words.leadingDigits(word);
    long value = word & 0xFF;
    if (run == 1) {
      at++;
    } else if (run == 0 || value == 0) {
      return DECLINED;
    } else {
      value = Words.valueOfDigits(word << (64 - 8 * run));
      for (at += run; run == 8; at += run) {
        word = Words.asDigits(Words.read(bytes, at));
        run = Words.leadingDigits(word);
        value = append(value, word, run);
      }
    }
    if (bytes[at] != '.') {
      significand = value;
      digits = at - first;
      power = 0;
      end = at;
      if (isExponent(bytes[at])) {
        return scanExponent(bytes, at + 1);
      }
      boolean minusZero = value + sign == -1;
      return digits < MAX_DIGITS && mode != Mode.RAW && !minusZero ? Kind.LONG : classifyInteger();
    }

    int fraction = ++at;
    word = Words.asDigits(Words.read(bytes, at));
    while (Words.areDigits(word)) {
      value = value * 100_000_000 + Words.valueOfDigits(word);
      at += 8;
      word = Words.asDigits(Words.read(bytes, at));
    }
    run = Words.leadingDigits(word);
    at += run;
    significand = append(value, word, run);
    digits = at - first - 1;
    power = (long) fraction - at;
    end = at;
    if (at == fraction) {
      return DECLINED;
    }
    if (digits <= MAX_DIGITS && !isExponent(bytes[at]) && mode == Mode.NATIVE) {
      return Kind.DOUBLE;
    }
    discountZeros(bytes);
    return isExponent(bytes[at]) ? scanExponent(bytes, at + 1) : classifyReal(bytes);
  }

  private static boolean isExponent(int b) {
    return (b | 0x20) == 'e';
  }

  /** Leaves out the zeros that a small fraction starts with, as they cannot overflow anything. */
  private void discountZeros(byte[] bytes) {
    for (int at = first; digits > MAX_DIGITS && (bytes[at] == '0' || bytes[at] == '.'); at++) {
      digits -= bytes[at] == '0' ? 1 : 0;
    }
  }

  /** Puts the first {@code run} digits of {@code word} after those of {@code value}. */
  private static long append(long value, long word, int run) {
    // Shifting the digits to the word's end puts zeros before them. That is done in two halves,
    // because with no digits it is a shift by 64, which Java reads as none.
    int half = 32 - 4 * run;
    return value * POWERS_OF_TEN[run] + Words.valueOfDigits(word << half << half);
  }

  private int scanExponent(byte[] bytes, int at) {
    boolean down = bytes[at] == '-';
    if (down || bytes[at] == '+') {
      at++;
    }
    if (!isDigit(bytes[at])) {
      return DECLINED;
    }
    long exponent = 0;
    do {
      exponent = Math.min(exponent * 10 + (bytes[at++] - '0'), HUGE);
    } while (isDigit(bytes[at]));
    power += down ? -exponent : exponent;
    end = at;
    return classifyReal(bytes);
  }

  private int classifyInteger() {
    if (mode == Mode.RAW) {
      return Kind.RAW_NUMBER;
    }
    if (digits == 1) {
      return Kind.DOUBLE; // Only -0 comes here with one digit, and a long has no such value.
    }
    return fitsLong() ? Kind.LONG : Kind.BIG_INTEGER;
  }

  /** Whether the digits, taken as an integer with the sign, are within the range of a long. */
  private boolean fitsLong() {
    return digits <= MAX_DIGITS
        && (significand >= 0 || (isNegative() && significand == Long.MIN_VALUE));
  }

  private int classifyReal(byte[] bytes) {
    boolean safe = power >= MIN_SAFE_POWER && power + digits <= MAX_SAFE_POWER;
    return safe && mode == Mode.NATIVE ? Kind.DOUBLE : classifyRareReal(bytes);
  }

  private int classifyRareReal(byte[] bytes) {
    if (mode == Mode.RAW) {
      return Kind.RAW_NUMBER;
    }
    if (mode == Mode.NATIVE && new Digits(this, bytes).fitDouble()) {
      return Kind.DOUBLE;
    }
    return hasIntScale() ? Kind.DECIMAL : DECLINED;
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
