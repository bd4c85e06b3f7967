package dev.sluice.json;

/** What a {@link JsonTokenizer} has just read: a token, or the reason that it has none. */
public enum JsonKind {
  /** No token is complete yet: feed more bytes, or declare the end of the input. */
  NEED_INPUT("no token"),
  /** The input has ended, and all of it has been read. */
  END("the end of the input"),
  /** An opening brace. */
  START_OBJECT("an object"),
  /** A closing brace. */
  END_OBJECT("the end of an object"),
  /** An opening bracket. */
  START_ARRAY("an array"),
  /** A closing bracket. */
  END_ARRAY("the end of an array"),
  /** The name of an object's member. */
  NAME("a name"),
  /** A whole string value. */
  STRING("a string"),
  /** A piece of a string value, when strings are taken in parts. */
  STRING_PART("a part of a string"),
  /** An integer within the range of {@code long}. */
  LONG("an integer"),
  /** A number with a fraction or an exponent, or {@code -0}. */
  DOUBLE("a floating-point number"),
  /** An integer beyond the range of {@code long}. */
  BIG_INTEGER("a big integer"),
  /** A number beyond the range of {@code double}; in exact mode, any fraction or exponent. */
  DECIMAL("a decimal"),
  /** Any number in raw mode: checked, not converted. */
  RAW_NUMBER("a number"),
  /** The literal {@code true}. */
  TRUE("true"),
  /** The literal {@code false}. */
  FALSE("false"),
  /** The literal {@code null}. */
  NULL("null");

  private static final JsonKind[] ALL = values();

  private final String description;

  JsonKind(String description) {
    this.description = description;
  }

  /** Returns whether this is one of the five kinds of number. */
  public boolean isNumber() {
    return this == LONG
        || this == DOUBLE
        || this == BIG_INTEGER
        || this == DECIMAL
        || this == RAW_NUMBER;
  }

  /** Returns whether a token of this kind is a value, or opens one. */
  public boolean startsValue() {
    return this != NEED_INPUT
        && this != END
        && this != END_OBJECT
        && this != END_ARRAY
        && this != NAME;
  }

  /** How a message names this kind, such as "an object". */
  String description() {
    return description;
  }

  /** The kind with this ordinal, which is how the fast path stores one. */
  static JsonKind at(int ordinal) {
    return ALL[ordinal];
  }
}
