package dev.sluice.json;

import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.tape.Kind;

/** What a {@link JsonTokenizer} has just read: a token, or the reason that it has none. */
public enum JsonKind {
  /** No token is complete yet: feed more bytes, or declare the end of the input. */
  NEED_INPUT(Kind.NEED_INPUT, "no token"),
  /** The input has ended, and all of it has been read. */
  END(Kind.END, Faults.END_OF_INPUT),
  /** An opening brace. */
  START_OBJECT(Kind.START_OBJECT, "an object"),
  /** A closing brace. */
  END_OBJECT(Kind.END_OBJECT, "the end of an object"),
  /** An opening bracket. */
  START_ARRAY(Kind.START_ARRAY, "an array"),
  /** A closing bracket. */
  END_ARRAY(Kind.END_ARRAY, "the end of an array"),
  /** The name of an object's member. */
  NAME(Kind.NAME, "a name"),
  /** A whole string value. */
  STRING(Kind.STRING, "a string"),
  /** A piece of a string value, when strings are taken in parts. */
  STRING_PART(Kind.PART, "a part of a string"),
  /** An integer within the range of {@code long}. */
  LONG(Kind.LONG, "an integer"),
  /** A number with a fraction or an exponent, or {@code -0}. */
  DOUBLE(Kind.DOUBLE, "a floating-point number"),
  /** An integer beyond the range of {@code long}. */
  BIG_INTEGER(Kind.BIG_INTEGER, "a big integer"),
  /** A number beyond the range of {@code double}; in exact mode, any fraction or exponent. */
  DECIMAL(Kind.DECIMAL, "a decimal"),
  /** Any number in raw mode: checked, not converted. */
  RAW_NUMBER(Kind.RAW_NUMBER, "a number"),
  /** The literal {@code true}. */
  TRUE(Kind.TRUE, "true"),
  /** The literal {@code false}. */
  FALSE(Kind.FALSE, "false"),
  /** The literal {@code null}. */
  NULL(Kind.NULL, "null");

  private static final JsonKind[] BY_CODE = new JsonKind[Kind.MASK + 1];

  static {
    for (JsonKind kind : values()) {
      BY_CODE[kind.code] = kind;
    }
    BY_CODE[Kind.LAST_PART] = STRING_PART;
  }

  private final int code;

  private final String description;

  JsonKind(int code, String description) {
    this.code = code;
    this.description = description;
  }

  /** Returns whether this is one of the five kinds of number. */
  public boolean isNumber() {
    return Kind.isNumber(code);
  }

  /** Returns whether a token of this kind is a value, or opens one. */
  public boolean startsValue() {
    return Kind.startsValue(code);
  }

  /** How a message names this kind, such as "an object". */
  String description() {
    return description;
  }

  /** The kind that a {@link Kind} stands for. */
  static JsonKind of(int kind) {
    return BY_CODE[kind & Kind.MASK];
  }
}
