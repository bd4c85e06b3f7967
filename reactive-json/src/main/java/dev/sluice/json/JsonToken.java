package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * One token. Tokens are immutable, so they are safe to keep and to pass between threads.
 *
 * <pre>{@code
 * if (token instanceof JsonToken.LongValue number) {
 *   total += number.value();
 * }
 * }</pre>
 */
public sealed interface JsonToken {
  // No method here may be a default one. Each record would then need this interface initialised
  // first, as these constants need the records, and two threads could deadlock.

  /** An opening brace. */
  JsonToken START_OBJECT = new StartObject();

  /** A closing brace. */
  JsonToken END_OBJECT = new EndObject();

  /** An opening bracket. */
  JsonToken START_ARRAY = new StartArray();

  /** A closing bracket. */
  JsonToken END_ARRAY = new EndArray();

  /** The literal {@code true}. */
  JsonToken TRUE = new BooleanValue(true);

  /** The literal {@code false}. */
  JsonToken FALSE = new BooleanValue(false);

  /** The literal {@code null}. */
  JsonToken NULL = new NullValue();

  /**
   * Returns this token's kind, which is never {@code NEED_INPUT} or {@code END}. A {@code STRING}
   * is a {@link StringValue} or, if strings are kept raw, a {@link RawString}.
   */
  JsonKind kind();

  /** An opening brace. */
  record StartObject() implements JsonToken {
    @Override
    public JsonKind kind() {
      return JsonKind.START_OBJECT;
    }
  }

  /** A closing brace. */
  record EndObject() implements JsonToken {
    @Override
    public JsonKind kind() {
      return JsonKind.END_OBJECT;
    }
  }

  /** An opening bracket. */
  record StartArray() implements JsonToken {
    @Override
    public JsonKind kind() {
      return JsonKind.START_ARRAY;
    }
  }

  /** A closing bracket. */
  record EndArray() implements JsonToken {
    @Override
    public JsonKind kind() {
      return JsonKind.END_ARRAY;
    }
  }

  /** A member's name, with its escapes decoded. */
  record Name(String text) implements JsonToken {
    /** Refuses null. */
    public Name {
      requireNonNull(text, "text");
    }

    @Override
    public JsonKind kind() {
      return JsonKind.NAME;
    }
  }

  /** A string value, with its escapes decoded. */
  record StringValue(String text) implements JsonToken {
    /** Refuses null. */
    public StringValue {
      requireNonNull(text, "text");
    }

    @Override
    public JsonKind kind() {
      return JsonKind.STRING;
    }
  }

  /** A string value as it was written, with its quotes and escapes. */
  record RawString(String text) implements JsonToken {
    /** Refuses null. */
    public RawString {
      requireNonNull(text, "text");
    }

    @Override
    public JsonKind kind() {
      return JsonKind.STRING;
    }
  }

  /** A piece of a string value, decoded. The last piece says so. */
  record StringPart(String text, boolean last) implements JsonToken {
    /** Refuses null. */
    public StringPart {
      requireNonNull(text, "text");
    }

    @Override
    public JsonKind kind() {
      return JsonKind.STRING_PART;
    }
  }

  /** An integer within the range of {@code long}. */
  record LongValue(long value) implements JsonToken {
    @Override
    public JsonKind kind() {
      return JsonKind.LONG;
    }
  }

  /** A number as the nearest {@code double}. */
  record DoubleValue(double value) implements JsonToken {
    @Override
    public JsonKind kind() {
      return JsonKind.DOUBLE;
    }
  }

  /** An integer beyond the range of {@code long}. */
  record BigIntegerValue(BigInteger value) implements JsonToken {
    /** Refuses null. */
    public BigIntegerValue {
      requireNonNull(value, "value");
    }

    @Override
    public JsonKind kind() {
      return JsonKind.BIG_INTEGER;
    }
  }

  /** A number exactly as written, scale included. */
  record DecimalValue(BigDecimal value) implements JsonToken {
    /** Refuses null. */
    public DecimalValue {
      requireNonNull(value, "value");
    }

    @Override
    public JsonKind kind() {
      return JsonKind.DECIMAL;
    }
  }

  /** A number's text, checked but not converted. */
  record RawNumber(String text) implements JsonToken {
    /** Refuses null. */
    public RawNumber {
      requireNonNull(text, "text");
    }

    @Override
    public JsonKind kind() {
      return JsonKind.RAW_NUMBER;
    }
  }

  /** The literal {@code true} or {@code false}. */
  record BooleanValue(boolean value) implements JsonToken {
    @Override
    public JsonKind kind() {
      return value ? JsonKind.TRUE : JsonKind.FALSE;
    }
  }

  /** The literal {@code null}. */
  record NullValue() implements JsonToken {
    @Override
    public JsonKind kind() {
      return JsonKind.NULL;
    }
  }
}
