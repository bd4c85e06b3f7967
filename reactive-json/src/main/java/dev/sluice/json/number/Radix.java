package dev.sluice.json.number;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HexFormat;

/**
 * Parses and formats binary, octal and hex integers.
 *
 * <pre>{@code
 * Radix.HEX.parse("#FF", Radix.Width.UINT8);                                 // 255
 * Radix.HEX.parse("0x_1235_8df6", Radix.Width.INT8, Overflow.KEEP_LOW_BITS); // -10
 * Radix.BINARY.format(5, 8);                                                 // "00000101"
 * }</pre>
 *
 * <p>Text is an optional sign, an optional prefix and ASCII digits, in either case. Underscores
 * among the digits are ignored.
 */
public enum Radix {
  /** Base 2, with the prefix {@code 0b}. */
  BINARY(1, "0b"),
  /** Base 8, with the prefix {@code 0o}. */
  OCTAL(3, "0o"),
  /** Base 16, with the prefix {@code 0x} or {@code #}. */
  HEX(4, "0x");

  /** A size of integer, signed or unsigned. */
  public enum Width {
    /** From -128 to 127. */
    INT8(8, true),
    /** From 0 to 255. */
    UINT8(8, false),
    /** From -32,768 to 32,767. */
    INT16(16, true),
    /** From 0 to 65,535. */
    UINT16(16, false),
    /** The range of an int. */
    INT32(32, true),
    /** From 0 to 2^32-1. */
    UINT32(32, false),
    /** The range of a long. */
    INT64(64, true),
    /** From 0 to 2^64-1, given as the bits of a long. */
    UINT64(64, false);

    private final int bits;
    private final boolean signed;

    Width(int bits, boolean signed) {
      this.bits = bits;
      this.signed = signed;
    }

    private boolean holds(BigInteger value) {
      return signed ? value.bitLength() < bits : value.signum() >= 0 && value.bitLength() <= bits;
    }

    private long lowBitsOf(long value) {
      int spare = Long.SIZE - bits;
      return signed ? (value << spare) >> spare : (value << spare) >>> spare;
    }
  }

  /** What to do with a value that does not fit. */
  public enum Overflow {
    /** Throw an {@link ArithmeticException}. */
    FAIL,
    /** Keep the low bits of its two's complement. */
    KEEP_LOW_BITS
  }

  private final int bitsPerDigit;
  private final String prefix;

  Radix(int bitsPerDigit, String prefix) {
    this.bitsPerDigit = bitsPerDigit;
    this.prefix = prefix;
  }

  /** Returns the value of the character {@code c} as a digit, or -1 if it is not one. */
  public int digit(int c) {
    int value = HexFormat.isHexDigit(c) ? HexFormat.fromHexDigit(c) : -1;
    return value < 1 << bitsPerDigit ? value : -1;
  }

  /**
   * Parses an integer that must fit {@code width}.
   *
   * @throws NumberFormatException if the text is malformed
   * @throws ArithmeticException if the value does not fit
   */
  public long parse(String text, Width width) {
    return parse(text, width, Overflow.FAIL);
  }

  /**
   * Parses an integer, and treats one that does not fit {@code width} as {@code overflow} says.
   *
   * @throws NumberFormatException if the text is malformed
   */
  public long parse(String text, Width width, Overflow overflow) {
    requireNonNull(overflow, "overflow");
    BigInteger value = parse(text);
    if (overflow == Overflow.FAIL && !width.holds(value)) {
      throw new ArithmeticException("the value is outside the range of " + width);
    }
    return width.lowBitsOf(value.longValue());
  }

  /**
   * Parses an integer of any size, in linear time.
   *
   * @throws NumberFormatException if the text is malformed
   */
  public BigInteger parse(String text) {
    boolean negative = text.startsWith("-");
    int first = skipPrefix(text, negative || text.startsWith("+") ? 1 : 0);
    long digits = 0;
    for (int at = first; at < text.length(); at++) {
      if (digit(text.charAt(at)) >= 0) {
        digits++;
      } else if (text.charAt(at) != '_') {
        throw noDigitAt(at);
      }
    }
    if (digits == 0) {
      throw noDigitAt(text.length());
    }
    byte[] magnitude = new byte[(int) (digits * bitsPerDigit / 8 + 1)];
    int next = magnitude.length - 1;
    int pending = 0;
    int pendingBits = 0;
    for (int at = text.length() - 1; at >= first; at--) {
      if (text.charAt(at) != '_') {
        pending |= digit(text.charAt(at)) << pendingBits;
        pendingBits += bitsPerDigit;
      }
      if (pendingBits >= 8) {
        magnitude[next--] = (byte) pending;
        pending >>>= 8;
        pendingBits -= 8;
      }
    }
    magnitude[next] = (byte) pending;
    return new BigInteger(negative ? -1 : 1, magnitude);
  }

  /**
   * Writes exactly {@code digits} lower-case digits, with no prefix. A negative value is written as
   * its two's complement in 64 bits, cut or padded with zeros to fit.
   *
   * @throws ArithmeticException if the value needs more digits
   */
  public String format(long value, int digits) {
    return format(value, digits, Overflow.FAIL);
  }

  /** Formats an integer, and treats one that needs more digits as {@code overflow} says. */
  public String format(long value, int digits, Overflow overflow) {
    requireNonNull(overflow, "overflow");
    if (digits < 1) {
      throw new IllegalArgumentException("digits must be positive, but is " + digits);
    }
    int bitsNeeded = BigInteger.valueOf(value).bitLength() + (value < 0 ? 1 : 0);
    if (overflow == Overflow.FAIL && bitsNeeded > (long) digits * bitsPerDigit) {
      throw new ArithmeticException(value + " needs more than " + digits + " digits");
    }
    String all = Long.toUnsignedString(value, 1 << bitsPerDigit);
    int padding = digits - all.length();
    return padding < 0 ? all.substring(-padding) : "0".repeat(padding) + all;
  }

  private int skipPrefix(String text, int at) {
    if (this == HEX && text.startsWith("#", at)) {
      return at + 1;
    }
    return text.regionMatches(true, at, prefix, 0, prefix.length()) ? at + prefix.length() : at;
  }

  private NumberFormatException noDigitAt(int index) {
    return new NumberFormatException(
        "expected a base-" + (1 << bitsPerDigit) + " digit at position " + (index + 1));
  }
}
