package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.error.Excerpt;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.CursorAccess;
import dev.sluice.json.internal.read.NumberValue;
import dev.sluice.json.internal.read.WholeValue;
import dev.sluice.json.internal.scan.Layout;
import dev.sluice.json.internal.tape.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * A cursor over JSON that arrives in chunks. It never blocks: when the bytes run out it says so,
 * and goes on from the same place once it is fed.
 *
 * <pre>{@code
 * JsonTokenizer tokenizer = JsonTokenizer.create(JsonOptions.defaults());
 * for (JsonKind kind; (kind = tokenizer.next()) != JsonKind.END; ) {
 *   switch (kind) {
 *     case NEED_INPUT -> {
 *       if (channel.read(buffer.clear()) < 0) {
 *         tokenizer.endOfInput();
 *       } else {
 *         tokenizer.feed(buffer.flip());
 *       }
 *     }
 *     case LONG, DOUBLE -> total += tokenizer.doubleValue();
 *     default -> {}
 *   }
 * }
 * }</pre>
 *
 * <p>The tokens, and the error if there is one, are the same however the input is cut. After an
 * error, every further read throws it again. Asking for a value that the current token does not
 * have is a {@link JsonShapeException}. A tokenizer is for one input and one thread at a time.
 */
public final class JsonTokenizer {
  static {
    CursorAccess.grant(tokenizer -> ((JsonTokenizer) tokenizer).cursor);
  }

  private final Cursor cursor;
  private final JsonOptions options;

  JsonTokenizer(Cursor cursor, JsonOptions options) {
    this.cursor = cursor;
    this.options = options;
  }

  /** Returns a tokenizer that has not been fed yet. */
  public static JsonTokenizer create(JsonOptions options) {
    Layout layout =
        switch (requireNonNull(options, "options").framing().orElse(Framing.SINGLE)) {
          case SINGLE -> Layout.SINGLE;
          case SEQUENCE -> Layout.SEQUENCE;
          case LINES -> Layout.LINES;
          case EVENTS -> Layout.EVENTS;
          case EMBEDDED -> Layout.EMBEDDED;
        };
    return new JsonTokenizer(new Cursor(options.settings(), layout, options.errors()), options);
  }

  /**
   * Takes all the remaining bytes of {@code chunk}. They are copied, so the caller may reuse or
   * release it at once.
   *
   * @throws IllegalStateException after {@link #endOfInput()}
   */
  public void feed(ByteBuffer chunk) {
    cursor.feed(chunk);
  }

  /** Declares that nothing more will be fed. */
  public void endOfInput() {
    cursor.endOfInput();
  }

  /**
   * Moves to the next token and returns its kind.
   *
   * @throws JsonException if the input is malformed, is truncated or passes a limit
   */
  public JsonKind next() {
    return JsonKind.of(cursor.next());
  }

  /**
   * Moves to the next token, which must be of the given kind. Returns false, instead of {@code
   * NEED_INPUT}, if it has not arrived.
   *
   * @throws JsonShapeException if it is of another kind
   */
  public boolean expect(JsonKind kind) {
    if (requireNonNull(kind, "kind") == JsonKind.NEED_INPUT) {
      throw new IllegalArgumentException("kind must not be NEED_INPUT");
    }
    if (next() != kind && kind() != JsonKind.NEED_INPUT) {
      throw wrongKind(kind.description());
    }
    return kind() == kind;
  }

  /**
   * Returns the kind of the next token without reading it. This goes by how the token starts, so
   * every number is {@code RAW_NUMBER}, and reading it may yet show it to be malformed. Afterwards
   * there is no current token.
   */
  public JsonKind peek() {
    return JsonKind.of(cursor.peek());
  }

  /**
   * Passes over the next value, however large, and returns the kind of its first token. The value
   * is validated and must keep within the limits, but nothing in it is held or converted, and
   * afterwards there is no current token. Where no value comes next, this does what {@link #next()}
   * does. After {@code NEED_INPUT}, feed the tokenizer and call this method again.
   */
  public JsonKind skipValue() {
    return JsonKind.of(cursor.skipValue());
  }

  /**
   * Reads the next value whole, for {@link #record()} to give, and returns the kind of its first
   * token. Afterwards there is no current token. Where no value comes next, this does what {@link
   * #next()} does. After {@code NEED_INPUT}, feed the tokenizer and call this method again.
   */
  public JsonKind nextRecord() {
    return JsonKind.of(cursor.nextRecord());
  }

  /**
   * Returns the value that the last call of {@link #nextRecord()} read.
   *
   * @throws IllegalStateException if that call read none
   */
  public JsonRecord record() {
    WholeValue value = cursor.record();
    if (value == null) {
      throw new IllegalStateException("nextRecord() has not just read a value");
    }
    return new JsonRecord(value, options, "$");
  }

  /**
   * Returns whether {@link #nextRecord()} would skip a bad top-level value: whether the options ask
   * for that, and the framing seen so far allows it.
   */
  public boolean canSkipBadRecord() {
    return cursor.canSkipBadRecord();
  }

  /** Returns about how much memory the input takes up here, open objects' names included. */
  public long heldBytes() {
    return cursor.heldBytes();
  }

  /** Returns the current token's kind, which is {@code NEED_INPUT} when there is no token. */
  public JsonKind kind() {
    return JsonKind.of(cursor.kind());
  }

  /** Returns the current token as an object that outlives it. */
  public JsonToken token() {
    // Comparing is easier to predict than a switch's jump, so the commonest kinds come first.
    int kind = cursor.kind();
    if (kind == Kind.NAME || (kind == Kind.STRING && !options.keepsRawStrings())) {
      String text = text();
      return kind == Kind.NAME ? new JsonToken.Name(text) : new JsonToken.StringValue(text);
    } else if (kind == Kind.LONG) {
      return new JsonToken.LongValue(cursor.longValue());
    }
    return kind == Kind.DOUBLE ? new JsonToken.DoubleValue(cursor.doubleValue()) : rarerToken();
  }

  private JsonToken rarerToken() {
    return switch (kind()) {
      case START_OBJECT -> JsonToken.START_OBJECT;
      case END_OBJECT -> JsonToken.END_OBJECT;
      case START_ARRAY -> JsonToken.START_ARRAY;
      case END_ARRAY -> JsonToken.END_ARRAY;
      case STRING -> new JsonToken.RawString(text());
      case STRING_PART -> new JsonToken.StringPart(text(), isLastPart());
      case BIG_INTEGER -> new JsonToken.BigIntegerValue(bigIntegerValue());
      case DECIMAL -> new JsonToken.DecimalValue(decimalValue());
      case RAW_NUMBER -> new JsonToken.RawNumber(text());
      case TRUE -> JsonToken.TRUE;
      case FALSE -> JsonToken.FALSE;
      case NULL -> JsonToken.NULL;
      default -> throw wrongKind("a token");
    };
  }

  /**
   * Returns a name's or string's decoded text, or a number as it was written. A number that needed
   * an extension is spelled as JSON would. With {@link JsonOptions#rawStrings()}, a string keeps
   * its quotes and escapes.
   */
  public String text() {
    String text = cursor.text();
    if (text == null) {
      throw wrongKind("text");
    }
    return text;
  }

  /** Returns whether {@link #text()} equals {@code text}, mostly without making a new string. */
  public boolean textEquals(String text) {
    if (!Kind.hasText(cursor.kind())) {
      throw wrongKind("text");
    }
    return cursor.textEquals(text);
  }

  /** Returns whether the current token is the last {@code STRING_PART} of its string. */
  public boolean isLastPart() {
    return cursor.kind() == Kind.LAST_PART;
  }

  /** Returns the value of a {@code LONG}. */
  public long longValue() {
    if (cursor.kind() != Kind.LONG) {
      throw wrongKind("an integer within the range of a long");
    }
    return cursor.longValue();
  }

  /** Returns the value of a {@code LONG} that is from {@code min} to {@code max}. */
  public long longValue(long min, long max) {
    if (cursor.kind() != Kind.LONG || cursor.longValue() < min || cursor.longValue() > max) {
      throw wrongKind("an integer from " + min + " to " + max);
    }
    return cursor.longValue();
  }

  /** Returns the value of a {@code LONG} that is within the range of an int. */
  public int intValue() {
    return (int) longValue(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** Returns whether the current token is an integer from 0 to 2^64-1. */
  public boolean isUnsignedLong() {
    return cursor.kind() == Kind.LONG
        ? cursor.longValue() >= 0
        : cursor.kind() == Kind.BIG_INTEGER && number().isUnsigned();
  }

  /**
   * Returns the bits of an integer for which {@link #isUnsignedLong()} holds, allocating nothing.
   */
  public long unsignedLongValue() {
    if (!isUnsignedLong()) {
      throw wrongKind("an integer from 0 to 2^64-1");
    }
    return cursor.longValue();
  }

  /**
   * Returns any kind of number as the nearest double: the same bits as {@link Double#parseDouble}
   * gives for its text.
   */
  public double doubleValue() {
    checkNumber();
    return cursor.doubleValue();
  }

  /** Returns any kind of number as the nearest float, rounded once, from its digits. */
  public float floatValue() {
    return number().toFloat();
  }

  /** Returns {@link #floatValue()} unless rounding would make the number infinite, or zero. */
  public float checkedFloatValue() {
    if (!number().fitsFloat()) {
      throw wrongKind("a number within the range of a float");
    }
    return floatValue();
  }

  /** Returns the value of a {@code LONG} or a {@code BIG_INTEGER}. */
  public BigInteger bigIntegerValue() {
    if (cursor.kind() != Kind.LONG && cursor.kind() != Kind.BIG_INTEGER) {
      throw wrongKind("an integer");
    }
    return decimalValue().unscaledValue();
  }

  /** Returns any kind of number exactly, with the scale that it was written with. */
  public BigDecimal decimalValue() {
    BigDecimal value = number().toDecimal();
    if (value == null) {
      throw wrongKind("a number that a BigDecimal can hold");
    }
    return value;
  }

  /**
   * Returns an error of the caller's own, located at the current token, for the caller to throw.
   */
  public JsonShapeException error(String message) {
    return JsonShapeException.custom(cursor.position(), cursor.pointer(), message);
  }

  /** Returns how many bytes of UTF-8 the current token was written with, quotes included. */
  public int length() {
    return cursor.length();
  }

  /** Returns where the current token starts or, if there is none, where reading has got to. */
  public JsonLocation location() {
    return new JsonLocation(cursor.position());
  }

  /**
   * Returns the JSON Pointer of the current token's value. A name has its member's pointer, and a
   * bracket its container's.
   */
  public String pointer() {
    return cursor.pointer().toString();
  }

  /** Returns how many objects and arrays are open after the current token. */
  public int depth() {
    return cursor.depth();
  }

  private void checkNumber() {
    if (!Kind.isNumber(cursor.kind())) {
      throw wrongKind("a number");
    }
  }

  private NumberValue number() {
    checkNumber();
    return cursor.number();
  }

  private JsonShapeException wrongKind(String expected) {
    String found = kind().isNumber() ? Excerpt.of(text()) : kind().description();
    return new JsonShapeException(
        cursor.position(), cursor.pointer(), new Mismatch(expected, found, null));
  }
}
