package dev.sluice.json.internal.bind;

import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.CursorAccess;
import dev.sluice.json.internal.tape.Kind;
import java.math.BigDecimal;

/** A tokenizer's current number, classified and converted by Jackson's rules. */
public final class NumberToken {
  private final JsonTokenizer tokenizer;
  private final Cursor cursor;
  private boolean integer;

  public NumberToken(JsonTokenizer tokenizer) {
    this.tokenizer = tokenizer;
    this.cursor = CursorAccess.of(tokenizer);
  }

  /** Takes the number that has just been read, and tells whether Jackson calls it an integer. */
  public boolean classify(int kind) {
    integer =
        kind == Kind.LONG
            || kind == Kind.BIG_INTEGER
            || (cursor.tokenLength() == 2 && cursor.textEquals("-0"));
    return integer;
  }

  /** Jackson's limit on a number's length counts digits alone. */
  public int digits() {
    return (int) tokenizer.text().chars().filter(Character::isDigit).count();
  }

  public boolean isLong() {
    return integer && cursor.kind() != Kind.BIG_INTEGER;
  }

  public boolean isInt() {
    return isLong() && cursor.longValue() == (int) cursor.longValue();
  }

  /** True of the written forms only, and not of a number that is merely too large. */
  public boolean isNonFinite() {
    return cursor.kind() == Kind.DOUBLE && !Double.isFinite(cursor.doubleValue());
  }

  public boolean isWithin(long min, long max) {
    if (isLong()) {
      return cursor.longValue() >= min && cursor.longValue() <= max;
    }
    return !integer && cursor.doubleValue() >= (double) min && cursor.doubleValue() <= (double) max;
  }

  /** Drops the fraction of a number that {@link #isWithin} the range of a long. */
  public long longValue() {
    return integer ? cursor.longValue() : (long) cursor.doubleValue();
  }

  public float floatValue() {
    return isLong() ? (float) cursor.longValue() : tokenizer.floatValue();
  }

  public double doubleValue() {
    return isLong() ? (double) cursor.longValue() : cursor.doubleValue();
  }

  /** The number must be finite. */
  public BigDecimal decimalValue() {
    return isLong() ? BigDecimal.valueOf(cursor.longValue()) : tokenizer.decimalValue();
  }

  /** Returns an integer in the smallest type that holds it, and a fraction as a double. */
  public Number value() {
    if (!integer) {
      return cursor.doubleValue();
    } else if (isInt()) {
      return (int) cursor.longValue();
    }
    return isLong() ? Long.valueOf(cursor.longValue()) : tokenizer.bigIntegerValue();
  }

  public Number exactValue() {
    return integer || isNonFinite() ? value() : decimalValue();
  }

  /** Jackson buffers a fraction as its text, which keeps its scale until its type is known. */
  public Object deferredValue() {
    return integer || isNonFinite() ? value() : tokenizer.text();
  }
}
