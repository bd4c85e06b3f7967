package dev.sluice.json.internal.databind;

import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.CursorAccess;
import dev.sluice.json.internal.tape.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.base.ParserMinimalBase;

/** The half of {@link TapeParser} that classifies and converts numbers by Jackson's rules. */
abstract class NumberParser extends ParserMinimalBase {
  final JsonTokenizer tokenizer;
  final Cursor cursor;
  private final int maxLength;

  NumberParser(JsonTokenizer tokenizer, ObjectReadContext context) {
    super(context);
    this.tokenizer = tokenizer;
    this.cursor = CursorAccess.of(tokenizer);
    this.maxLength = _streamReadConstraints.getMaxNumberLength();
  }

  final JsonToken classifyNumber(int kind) {
    int length = cursor.tokenLength();
    boolean integer =
        kind == Kind.LONG || kind == Kind.BIG_INTEGER || (length == 2 && cursor.textEquals("-0"));
    if (length > maxLength) { // Jackson's limit counts digits alone.
      int digits = (int) tokenizer.text().chars().filter(Character::isDigit).count();
      if (integer) {
        _streamReadConstraints.validateIntegerLength(digits);
      } else {
        _streamReadConstraints.validateFPLength(digits);
      }
    }
    return integer ? JsonToken.VALUE_NUMBER_INT : JsonToken.VALUE_NUMBER_FLOAT;
  }

  @Override
  public final @Nullable NumberType getNumberType() {
    if (_currToken != JsonToken.VALUE_NUMBER_INT) {
      return _currToken == JsonToken.VALUE_NUMBER_FLOAT ? NumberType.DOUBLE : null;
    } else if (cursor.kind() == Kind.BIG_INTEGER) {
      return NumberType.BIG_INTEGER;
    }
    return cursor.longValue() == (int) cursor.longValue() ? NumberType.INT : NumberType.LONG;
  }

  @Override
  public final NumberTypeFP getNumberTypeFP() {
    return isNaN() ? NumberTypeFP.DOUBLE64 : NumberTypeFP.UNKNOWN;
  }

  /** True of the written forms only, and not of a number that is merely too large. */
  @Override
  public final boolean isNaN() {
    return _currToken == JsonToken.VALUE_NUMBER_FLOAT
        && cursor.kind() == Kind.DOUBLE
        && !Double.isFinite(cursor.doubleValue());
  }

  @Override
  public final Number getNumberValue() {
    return switch (numberType()) {
      case INT -> Integer.valueOf((int) cursor.longValue());
      case LONG -> Long.valueOf(cursor.longValue());
      case BIG_INTEGER -> tokenizer.bigIntegerValue();
      default -> Double.valueOf(cursor.doubleValue());
    };
  }

  @Override
  public final Number getNumberValueExact() {
    return numberType() == NumberType.DOUBLE && !isNaN() ? getDecimalValue() : getNumberValue();
  }

  /** Jackson buffers a fraction as its text, which keeps its scale until its type is known. */
  @Override
  public final Object getNumberValueDeferred() {
    return numberType() == NumberType.DOUBLE && !isNaN() ? tokenizer.text() : getNumberValue();
  }

  @Override
  public final int getIntValue() {
    if (numberType() == NumberType.INT) {
      return (int) cursor.longValue();
    }
    if (!isFractionWithin(Integer.MIN_VALUE, Integer.MAX_VALUE)) {
      _reportOverflowInt();
    }
    return (int) cursor.doubleValue();
  }

  @Override
  public final long getLongValue() {
    if (isSmallInteger()) {
      return cursor.longValue();
    }
    if (!isFractionWithin(Long.MIN_VALUE, (double) Long.MAX_VALUE)) {
      _reportOverflowLong();
    }
    return (long) cursor.doubleValue();
  }

  @Override
  public final BigInteger getBigIntegerValue() {
    BigDecimal value = getDecimalValue();
    _streamReadConstraints.validateBigIntegerScale(value.scale());
    return value.toBigInteger();
  }

  @Override
  public final float getFloatValue() {
    return isSmallInteger() ? (float) cursor.longValue() : tokenizer.floatValue();
  }

  @Override
  public final double getDoubleValue() {
    return isSmallInteger() ? (double) cursor.longValue() : cursor.doubleValue();
  }

  @Override
  public final BigDecimal getDecimalValue() {
    if (isSmallInteger()) {
      return BigDecimal.valueOf(cursor.longValue());
    }
    if (isNaN()) {
      throw _constructInputCoercion(
          "Cannot convert " + tokenizer.text() + " to a BigDecimal", _currToken, BigDecimal.class);
    }
    return tokenizer.decimalValue();
  }

  private boolean isSmallInteger() {
    return numberType() != NumberType.DOUBLE && cursor.kind() != Kind.BIG_INTEGER;
  }

  private boolean isFractionWithin(double min, double max) {
    double value = cursor.doubleValue();
    return numberType() == NumberType.DOUBLE && value >= min && value <= max;
  }

  private NumberType numberType() {
    NumberType current = getNumberType();
    if (current == null) {
      throw _constructNotNumericType(_currToken, NR_UNKNOWN);
    }
    return current;
  }
}
