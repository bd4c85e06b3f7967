package dev.sluice.json.internal.input;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Looks at eight bytes at a time. A word is little-endian, so its first byte is its lowest, and
 * borrows and carries can disturb only the bytes after the one that caused them.
 */
public final class Words {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Times a byte, this gives a word with that byte in every place. */
  private static final long EACH = 0x0101010101010101L;

  private static final long HIGH_BITS = EACH << 7;

  private static final long[] POWERS_OF_TEN = {
    1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };

  private Words() {}

  public static long read(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  public static void write(byte[] bytes, int at, long word) {
    LONGS.set(bytes, at, word);
  }

  /** The word that holds up to eight ASCII characters, padded with zeros. */
  public static long of(String ascii) {
    long word = 0;
    for (int i = 0; i < ascii.length(); i++) {
      word |= (long) ascii.charAt(i) << (8 * i);
    }
    return word;
  }

  /** The first {@code count} bytes of a word, for a count below eight. */
  public static long first(int count, long word) {
    return word & ((1L << (8 * count)) - 1);
  }

  /** Multiplies by 2^64 over the golden ratio, which spreads similar words over the high bits. */
  public static long spread(long word) {
    return word * 0x9E3779B97F4A7C15L;
  }

  /** The index of the first quote, backslash, control or non-ASCII byte from {@code at} on. */
  public static int endOfPlainText(byte[] bytes, int at) {
    long marks;
    while ((marks = markNotPlain(read(bytes, at))) == 0) {
      at += 8;
    }
    return at + firstMarked(marks);
  }

  /** The index of the first quote or backslash from {@code at} on. There must be one. */
  public static int quoteOrBackslash(byte[] bytes, int at) {
    while (true) {
      long word = read(bytes, at);
      long quotes = word ^ (EACH * '"');
      long backslashes = word ^ (EACH * '\\');
      // Only a zero byte gains its high bit when one is taken from it.
      long marks =
          (((quotes - EACH) & ~quotes) | ((backslashes - EACH) & ~backslashes)) & HIGH_BITS;
      if (marks != 0) {
        return at + firstMarked(marks);
      }
      at += 8;
    }
  }

  /** The same as {@link #endOfPlainText(byte[], int)}, but no further than {@code stop}. */
  public static int endOfPlainText(byte[] bytes, int at, int stop) {
    for (; at < stop; at += 8) {
      long marks = markNotPlain(read(bytes, at));
      if (marks != 0) {
        return Math.min(at + firstMarked(marks), stop);
      }
    }
    return stop;
  }

  /**
   * How many bytes at the start of a word are plain ASCII or whole, valid two-byte characters. No
   * sum here passes 255, so no byte disturbs the next.
   */
  public static int lengthOfAlphabeticText(long word) {
    long low = word & ~HIGH_BITS;
    long plain = ((low ^ (EACH * 2)) + EACH * 0x5F) & ((low ^ (EACH * '\\')) + EACH * 0x7F);
    long notOverlong = (word & (EACH * 0x1E)) + EACH * 0x7F;
    long leads = markTwoByteLeads(word) & notOverlong;
    long continuations = word & ~(word << 1) & HIGH_BITS;
    long allowed = (~word & plain) | leads | continuations;
    int length = firstMarked((~allowed & HIGH_BITS) | (continuations ^ (leads << 8)));
    boolean endsInALead = length > 0 && leads << (64 - 8 * length) < 0;
    return endsInALead ? length - 1 : length;
  }

  /** How many two-byte characters start in the first {@code length} bytes of a word. */
  public static int countTwoByteLeads(long word, int length) {
    return length == 0 ? 0 : Long.bitCount(markTwoByteLeads(word) << (64 - 8 * length));
  }

  /** The index of the first byte from {@code at} on that is not a digit. */
  public static int endOfDigits(byte[] bytes, int at) {
    int run;
    while ((run = leadingDigits(asDigits(read(bytes, at)))) == 8) {
      at += 8;
    }
    return at + run;
  }

  /** The index of the first byte from {@code at} on that is not a space. */
  public static int endOfSpaces(byte[] bytes, int at) {
    long marks;
    while ((marks = read(bytes, at) ^ (EACH * ' ')) == 0) {
      at += 8;
    }
    return at + firstMarked(marks);
  }

  /** The word with {@code '0'} taken from each byte, which leaves digits as their values. */
  public static long asDigits(long word) {
    return word ^ (EACH * '0');
  }

  /** How many bytes at the start of {@code digits} are below ten. */
  public static int leadingDigits(long digits) {
    return firstMarked(markNotDigit(digits));
  }

  /** Whether all eight bytes are. */
  public static boolean areDigits(long digits) {
    return markNotDigit(digits) == 0;
  }

  /**
   * The number that eight digits spell, found by joining neighbours into pairs, fours and eight.
   */
  public static long valueOfDigits(long digits) {
    long pairs = ((digits * (1 + (10 << 8))) >>> 8) & 0x00FF00FF00FF00FFL;
    long fours = ((pairs * (1 + (100 << 16))) >>> 16) & 0x0000FFFF0000FFFFL;
    return (fours * (1 + (10_000L << 32))) >>> 32;
  }

  /**
   * Sets the high bit of the first byte that is not plain text, and of none before it. Flipping bit
   * 1 turns a quote into a space and keeps controls below it, so one subtraction finds both. The
   * other finds backslashes. A non-ASCII byte keeps its high bit through at least one.
   */
  public static long markNotPlain(long word) {
    long quoteOrControl = (word ^ (EACH * 2)) - EACH * 0x21;
    long backslash = (word ^ (EACH * '\\')) - EACH;
    return (quoteOrControl | backslash) & HIGH_BITS;
  }

  /** Puts the first {@code run} digits of {@code word} after those of {@code value}. */
  public static long appendDigits(long value, long word, int run) {
    // Shifting the digits to the word's end puts zeros before them. That is done in two halves,
    // because with no digits it is a shift by 64, which Java reads as none.
    int half = 32 - 4 * run;
    return value * POWERS_OF_TEN[run] + valueOfDigits(word << half << half);
  }

  /** Adding 118 keeps a byte below 128 only if it is below ten. */
  public static long markNotDigit(long digits) {
    return ((digits + EACH * 118) | digits) & HIGH_BITS;
  }

  /** Such a byte is 110xxxxx. */
  private static long markTwoByteLeads(long word) {
    return word & (word << 1) & ~(word << 2) & HIGH_BITS;
  }

  /** The index of the first byte that has a bit set, or 8. */
  public static int firstMarked(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }
}
