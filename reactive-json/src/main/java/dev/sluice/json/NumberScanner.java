package dev.sluice.json;

import org.jspecify.annotations.Nullable;

/**
 * Validates a number (RFC 8259 section 6), classifies it and gathers its digits, in one pass.
 *
 * <p>It leaves a sign, a significand and a power of ten. Those are rounded to binary only when
 * asked, so a number that nobody reads is never converted.
 */
final class NumberScanner {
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

  private final NumberMode mode;

  /** The index of the first digit. */
  private int first;

  /** The index after the number that {@link #scan} read. */
  int end;

  /** All ones for a negative number, or else zero. */
  long sign;

  /** The digits, without the point, modulo 2^64. */
  long significand;

  /** How many digits there were. If that is over {@link #MAX_DIGITS}, none is a leading zero. */
  int digits;

  /** The power of ten of the last digit. */
  long power;

  NumberScanner(NumberMode mode) {
    this.mode = mode;
  }

  static boolean isDigit(int b) {
    return b >= '0' && b <= '9';
  }

  /**
   * Reads the number at {@code start} and returns its kind. Returns null if it is malformed or cut,
   * or is a decimal whose scale would not fit in an int. What follows it is the caller's to check.
   *
   * <p>This is one method on purpose. Over 325 bytes of bytecode, it is compiled apart from the
   * grammar, and each then has the registers that it needs.
   */
  @Nullable JsonKind scan(byte[] bytes, int start) {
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
      return null;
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
      return digits < MAX_DIGITS && mode != NumberMode.RAW && !minusZero
          ? JsonKind.LONG
          : classifyInteger();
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
      return null;
    }
    if (digits <= MAX_DIGITS && !isExponent(bytes[at]) && mode == NumberMode.NATIVE) {
      return JsonKind.DOUBLE;
    }
    discountZeros(bytes);
    return isExponent(bytes[at]) ? scanExponent(bytes, at + 1) : classifyReal(bytes);
  }

  /**
   * Reads an integer of up to seven digits and no sign that a comma follows, from the word that it
   * starts. Returns its length, or 0 for anything else.
   */
  int scanSmall(long text) {
    long word = Words.asDigits(text);
    int count = Words.leadingDigits(word);
    boolean wellFormed = count == 1 || (count > 1 && (byte) word != 0);
    if ((byte) (word >>> (8 * count)) != (',' ^ '0') || !wellFormed || mode == NumberMode.RAW) {
      return 0;
    }
    sign = 0;
    significand = Words.valueOfDigits(word << (64 - 8 * count));
    digits = count;
    power = 0;
    return count;
  }

  /** Whether the last number was a small integer, as the next then tends to be. */
  boolean wasSmall() {
    return digits < 6 && power == 0;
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

  private @Nullable JsonKind scanExponent(byte[] bytes, int at) {
    boolean down = bytes[at] == '-';
    if (down || bytes[at] == '+') {
      at++;
    }
    if (!isDigit(bytes[at])) {
      return null;
    }
    long exponent = 0;
    do {
      exponent = Math.min(exponent * 10 + (bytes[at++] - '0'), HUGE);
    } while (isDigit(bytes[at]));
    power += down ? -exponent : exponent;
    end = at;
    return classifyReal(bytes);
  }

  private JsonKind classifyInteger() {
    if (mode == NumberMode.RAW) {
      return JsonKind.RAW_NUMBER;
    }
    if (digits == 1) {
      return JsonKind.DOUBLE; // Only -0 comes here with one digit, and a long has no such value.
    }
    return fitsLong() ? JsonKind.LONG : JsonKind.BIG_INTEGER;
  }

  /** Whether the digits, taken as an integer with the sign, are within the range of a long. */
  boolean fitsLong() {
    return digits <= MAX_DIGITS
        && (significand >= 0 || (isNegative() && significand == Long.MIN_VALUE));
  }

  private @Nullable JsonKind classifyReal(byte[] bytes) {
    boolean safe = power >= MIN_SAFE_POWER && power + digits <= MAX_SAFE_POWER;
    return safe && mode == NumberMode.NATIVE ? JsonKind.DOUBLE : classifyRareReal(bytes);
  }

  private @Nullable JsonKind classifyRareReal(byte[] bytes) {
    if (mode == NumberMode.RAW) {
      return JsonKind.RAW_NUMBER;
    }
    if (mode == NumberMode.NATIVE
        && new Digits(this, bytes, isNegative() ? first - 1 : first).fitDouble()) {
      return JsonKind.DOUBLE;
    }
    return hasIntScale() ? JsonKind.DECIMAL : null;
  }

  /** Whether the significand and an int power say all that there is to the number. */
  boolean isShort() {
    return digits <= MAX_DIGITS && power == (int) power;
  }

  boolean isNegative() {
    return sign != 0;
  }

  boolean hasIntScale() {
    return -power == (int) -power;
  }
}
