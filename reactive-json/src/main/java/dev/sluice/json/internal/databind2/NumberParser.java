package dev.sluice.json.internal.databind2;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.base.ParserMinimalBase;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.bind.NumberToken;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.CursorAccess;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The half of {@link TapeParser} that gives numbers, with Jackson 2's limits and errors. */
abstract class NumberParser extends ParserMinimalBase {
  final JsonTokenizer tokenizer;
  final Cursor cursor;
  private final NumberToken number;
  private final int maxLength;

  NumberParser(JsonTokenizer tokenizer, JsonFactory factory) {
    super(factory.getParserFeatures(), factory.streamReadConstraints());
    this.tokenizer = tokenizer;
    this.cursor = CursorAccess.of(tokenizer);
    this.number = new NumberToken(tokenizer);
    this.maxLength = _streamReadConstraints.getMaxNumberLength();
  }

  final JsonToken classifyNumber(int kind) throws IOException {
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
  public final NumberType getNumberType() throws IOException {
    if (_currToken == JsonToken.VALUE_NUMBER_FLOAT) {
      return NumberType.DOUBLE;
    } else if (number().isInt()) {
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
  public final Number getNumberValue() throws IOException {
    return number().value();
  }

  @Override
  public final Number getNumberValueExact() throws IOException {
    return number().exactValue();
  }

  @Override
  public final Object getNumberValueDeferred() throws IOException {
    return number().deferredValue();
  }

  @Override
  public final int getIntValue() throws IOException {
    if (!number().isWithin(Integer.MIN_VALUE, Integer.MAX_VALUE)) {
      reportOverflowInt();
    }
    return (int) number.longValue();
  }

  @Override
  public final long getLongValue() throws IOException {
    if (!number().isWithin(Long.MIN_VALUE, Long.MAX_VALUE)) {
      reportOverflowLong();
    }
    return number.longValue();
  }

  @Override
  public final BigInteger getBigIntegerValue() throws IOException {
    BigDecimal value = getDecimalValue();
    _streamReadConstraints.validateBigIntegerScale(value.scale());
    return value.toBigInteger();
  }

  @Override
  public final float getFloatValue() throws IOException {
    return number().floatValue();
  }

  @Override
  public final double getDoubleValue() throws IOException {
    return number().doubleValue();
  }

  @Override
  public final BigDecimal getDecimalValue() throws IOException {
    if (isNaN()) {
      throw _constructReadException("Cannot convert " + tokenizer.text() + " to a BigDecimal");
    }
    return number().decimalValue();
  }

  private NumberToken number() throws IOException {
    if (_currToken != JsonToken.VALUE_NUMBER_INT && _currToken != JsonToken.VALUE_NUMBER_FLOAT) {
      throw _constructReadException("Current token (" + _currToken + ") is not a number");
    }
    return number;
  }
}
