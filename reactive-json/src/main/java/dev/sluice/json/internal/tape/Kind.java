package dev.sluice.json.internal.tape;

/**
 * The kinds of token. These are ints rather than an enum because one is stored for every token, and
 * storing a reference costs a garbage collector's barrier.
 */
public final class Kind {
  // Why there is no token.
  public static final int NEED_INPUT = 0;
  public static final int END = 1;

  public static final int NAME = 2;
  public static final int END_OBJECT = 3;
  public static final int END_ARRAY = 4;

  // From here on, each starts a value.
  public static final int START_OBJECT = 5;
  public static final int START_ARRAY = 6;
  public static final int STRING = 7;
  public static final int PART = 8;
  public static final int LAST_PART = 9;
  public static final int TRUE = 10;
  public static final int FALSE = 11;
  public static final int NULL = 12;

  // From here on, each is a number.
  public static final int LONG = 13;
  public static final int DOUBLE = 14;
  public static final int BIG_INTEGER = 15;
  public static final int DECIMAL = 16;
  public static final int RAW_NUMBER = 17;

  /** A kind fits in these bits. */
  public static final int MASK = 0x1F;

  private Kind() {}

  public static boolean startsValue(int kind) {
    return kind >= START_OBJECT;
  }

  public static boolean opens(int kind) {
    return kind == START_OBJECT || kind == START_ARRAY;
  }

  public static boolean closes(int kind) {
    return kind == END_OBJECT || kind == END_ARRAY;
  }

  public static boolean hasText(int kind) {
    return kind == NAME || (kind >= STRING && kind <= LAST_PART) || isNumber(kind);
  }

  public static boolean isNumber(int kind) {
    return kind >= LONG;
  }
}
