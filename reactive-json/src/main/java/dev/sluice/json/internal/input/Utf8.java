package dev.sluice.json.internal.input;

/** Checks and decodes single UTF-8 sequences, by the table in RFC 3629 section 4. */
public final class Utf8 {
  /** The bytes at hand begin a valid sequence, but it goes on past them. */
  public static final int CUT = 0;

  static final int INVALID = -1;

  private Utf8() {}

  /** How many bytes a code point takes. */
  public static int length(int codePoint) {
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }

  /** The length of the sequence that a valid, non-ASCII first byte starts. */
  public static int lengthFromLead(byte lead) {
    return lead < (byte) 0xE0 ? 2 : lead < (byte) 0xF0 ? 3 : 4;
  }

  public static boolean isContinuation(byte b) {
    return b < (byte) 0xC0;
  }

  /**
   * The length of the sequence that starts with the non-ASCII byte at {@code at}, or {@link #CUT}
   * if it would pass {@code end}, or {@link #INVALID}.
   */
  public static int sequenceLength(byte[] bytes, int at, int end) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0xC2 || lead > 0xF4) {
      return INVALID;
    }
    int length = lengthFromLead(bytes[at]);
    // Narrower ranges for the second byte rule out overlong forms, surrogates and too-high values.
    int min = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int max = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (int i = 1; i < length; i++) {
      if (at + i >= end) {
        return CUT;
      }
      int b = bytes[at + i] & 0xFF;
      if (b < min || b > max) {
        return INVALID;
      }
      min = 0x80;
      max = 0xBF;
    }
    return length;
  }

  /**
   * Whether the word starts with a valid three-byte sequence. Most of the world's text beyond the
   * alphabets of Europe is made of these.
   */
  public static boolean startsWithThreeByteSequence(long word) {
    // These five bits are all clear in an overlong form, and 1101 and 1 in a surrogate.
    int telling = (int) word & 0x200F;
    return ((int) word & 0xC0C0F0) == 0x8080E0 && telling != 0 && telling != 0x200D;
  }

  /**
   * The end of the run of valid three-byte sequences at {@code at}, or of what fits by {@code
   * stop}.
   */
  public static int endOfThreeByteSequences(byte[] bytes, int at, int stop) {
    for (; at + 3 <= stop; at += 6) {
      long word = Words.read(bytes, at);
      if (!startsWithThreeByteSequence(word)) {
        break;
      } else if (!startsWithThreeByteSequence(word >>> 24) || at + 6 > stop) {
        return at + 3;
      }
    }
    return at;
  }

  /** The character of the valid three-byte sequence that the word starts with. */
  public static char decodeThreeBytes(long word) {
    int bits = (int) word;
    return (char) ((bits << 12) | ((bits >> 2) & 0xFC0) | ((bits >> 16) & 0x3F));
  }

  /** How many valid two-byte sequences the word starts with: up to four. */
  public static int leadingPairs(long word) {
    long misshapen = (word & 0xC0E0C0E0C0E0C0E0L) ^ 0x80C080C080C080C0L;
    // These four bits are all clear in an overlong form, and only then does the sum not carry.
    long overlong = ~((word & 0x001E001E001E001EL) + 0x007F007F007F007FL) & 0x0080008000800080L;
    return Long.numberOfTrailingZeros(misshapen | overlong) >>> 4;
  }

  /** The word's four two-byte sequences as four chars, whether or not they are valid. */
  public static long decodeFourPairs(long word) {
    return (word & 0x001F001F001F001FL) << 6 | (word >>> 8 & 0x003F003F003F003FL);
  }

  /** The code point of the valid sequence of {@code length} bytes, two or more, at {@code at}. */
  public static int decode(byte[] bytes, int at, int length) {
    int codePoint = bytes[at] & (0x7F >> length);
    for (int i = 1; i < length; i++) {
      codePoint = (codePoint << 6) | (bytes[at + i] & 0x3F);
    }
    return codePoint;
  }
}
