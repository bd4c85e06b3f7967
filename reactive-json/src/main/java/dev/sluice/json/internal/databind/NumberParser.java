package dev.sluice.json.internal.databind;

import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.bind.NumberToken;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.CursorAccess;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.base.ParserMinimalBase;

/** The half of {@link TapeParser} that gives numbers, with Jackson 3's limits and errors. */
abstract class NumberParser extends ParserMinimalBase {
  final JsonTokenizer tokenizer;
  final Cursor cursor;
  private final NumberToken number;
  private final int maxLength;

  NumberParser(JsonTokenizer tokenizer, ObjectReadContext context) {
    super(context);
    this.tokenizer = tokenizer;
    this.cursor = CursorAccess.of(tokenizer);
    this.number = new NumberToken(tokenizer);
    this.maxLength = _streamReadConstraints.getMaxNumberLength();
  }

  final JsonToken classifyNumber(int kind) {
    boolean integer = number.classify(kind);
    if (cursor.tokenLength() > maxLength) {
      if (integer) {
        _streamReadConstraints.validateIntegerLength(number.digits());
      } else {
        _streamReadConstraints.validateFPLength(number.digits());
      }
    }
    return integer ? JsonToken.VALUE_NUMBER_INT : JsonToken.VALUE_NUMBER_FLOAT;
  }

  @Override
  public final @Nullable NumberType getNumberType() {
    if (_currToken != JsonToken.VALUE_NUMBER_INT) {
      return _currToken == JsonToken.VALUE_NUMBER_FLOAT ? NumberType.DOUBLE : null;
    } else if (number.isInt()) {
      return NumberType.INT;
    }
    return number.isLong() ? NumberType.LONG : NumberType.BIG_INTEGER;
  }

  @Override
  public final NumberTypeFP getNumberTypeFP() {
    return isNaN() ? NumberTypeFP.DOUBLE64 : NumberTypeFP.UNKNOWN;
  }

  @Override
  public final boolean isNaN() {
    return _currToken == JsonToken.VALUE_NUMBER_FLOAT && number.isNonFinite();
  }

  @Override
  public final Number getNumberValue() {
    return number().value();
  }

  @Override
  public final Number getNumberValueExact() {
    return number().exactValue();
  }

  @Override
  public final Object getNumberValueDeferred() {
    return number().deferredValue();
  }

  @Override
  public final int getIntValue() {
    if (!number().isWithin(Integer.MIN_VALUE, Integer.MAX_VALUE)) {
      _reportOverflowInt();
    }
    return (int) number.longValue();
  }

  @Override
  public final long getLongValue() {
    if (!number().isWithin(Long.MIN_VALUE, Long.MAX_VALUE)) {
      _reportOverflowLong();
    }
    return number.longValue();
  }

  @Override
  public final BigInteger getBigIntegerValue() {
    BigDecimal value = getDecimalValue();
    _streamReadConstraints.validateBigIntegerScale(value.scale());
    return value.toBigInteger();
  }

  @Override
  public final float getFloatValue() {
    return number().floatValue();
  }

  @Override
  public final double getDoubleValue() {
    return number().doubleValue();
  }

  @Override
  public final BigDecimal getDecimalValue() {
    if (isNaN()) {
      throw _constructInputCoercion(
          "Cannot convert " + tokenizer.text() + " to a BigDecimal", _currToken, BigDecimal.class);
    }
    return number().decimalValue();
  }

  private NumberToken number() {
    if (_currToken != JsonToken.VALUE_NUMBER_INT && _currToken != JsonToken.VALUE_NUMBER_FLOAT) {
      throw _constructNotNumericType(_currToken, NR_UNKNOWN);
    }
    return number;
  }
}
