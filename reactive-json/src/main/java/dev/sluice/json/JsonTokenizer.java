package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.Stepper.Step;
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
@SuppressWarnings("EnumOrdinal") // See the field "current".
public final class JsonTokenizer {
  private final FastPath fastPath;
  private final Window window;
  private final Grammar grammar;
  private final NumberValue number;
  private final ShortStrings shortStrings = new ShortStrings();

  /** The current kind's ordinal, for the reason that {@link State} gives. */
  private int current = JsonKind.NEED_INPUT.ordinal();

  JsonTokenizer(FastPath fastPath) {
    this.fastPath = fastPath;
    this.window = fastPath.window;
    this.grammar = fastPath.grammar;
    this.number = fastPath.numberValue;
  }

  /** Returns a tokenizer that has not been fed yet. */
  public static JsonTokenizer create(JsonOptions options) {
    Framing framing = requireNonNull(options, "options").framing().orElse(Framing.SINGLE);
    FastPath fastPath = new FastPath(new Window(), options, framing);
    fastPath.complete();
    return new JsonTokenizer(fastPath);
  }

  /**
   * Takes all the remaining bytes of {@code chunk}. They are copied, so the caller may reuse or
   * release it at once.
   *
   * @throws IllegalStateException after {@link #endOfInput()}
   */
  public void feed(ByteBuffer chunk) {
    if (window.isClosed()) {
      throw new IllegalStateException("the input has already ended");
    }
    stepper().intake.feed(requireNonNull(chunk, "chunk"));
  }

  /** Declares that nothing more will be fed. */
  public void endOfInput() {
    if (!window.isClosed()) {
      stepper().intake.end();
      window.close();
    }
  }

  /**
   * Moves to the next token and returns its kind.
   *
   * @throws JsonException if the input is malformed, is truncated or passes a limit
   */
  public JsonKind next() {
    JsonKind kind = grammar.next();
    if (kind == null) {
      kind = slowly(Step.TOKEN);
    }
    current = kind.ordinal();
    return kind;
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
    if (next() != kind && !is(JsonKind.NEED_INPUT)) {
      throw wrongKind(kind.description());
    }
    return is(kind);
  }

  /**
   * Returns the kind of the next token without reading it. This goes by how the token starts, so
   * every number is {@code RAW_NUMBER}, and reading it may yet show it to be malformed. Afterwards
   * there is no current token.
   */
  public JsonKind peek() {
    return slowly(Step.PEEK);
  }

  /**
   * Passes over the next value, however large, and returns the kind of its first token. The value
   * is validated and must keep within the limits, but nothing in it is held or converted, and
   * afterwards there is no current token. Where no value comes next, this does what {@link #next()}
   * does. After {@code NEED_INPUT}, feed the tokenizer and call this method again.
   */
  public JsonKind skipValue() {
    JsonKind kind = grammar.next();
    if (kind == JsonKind.START_OBJECT || kind == JsonKind.START_ARRAY) {
      fastPath.complete().skipper.takeOver(kind);
      kind = null;
    }
    return afterWholeValue(kind != null ? kind : slowly(Step.SKIP));
  }

  /**
   * Reads the next value whole, for {@link #record()} to give, and returns the kind of its first
   * token. Afterwards there is no current token. Where no value comes next, this does what {@link
   * #next()} does. After {@code NEED_INPUT}, feed the tokenizer and call this method again.
   */
  public JsonKind nextRecord() {
    return afterWholeValue(slowly(Step.RECORD));
  }

  /**
   * Returns the value that the last call of {@link #nextRecord()} read.
   *
   * @throws IllegalStateException if that call read none
   */
  public JsonRecord record() {
    JsonRecord record = fastPath.complete().records.record();
    if (record == null) {
      throw new IllegalStateException("nextRecord() has not just read a value");
    }
    return record;
  }

  /**
   * Returns whether {@link #nextRecord()} would skip a bad top-level value: whether the options ask
   * for that, and the framing seen so far allows it.
   */
  public boolean canSkipBadRecord() {
    return fastPath.complete().records.canRecover();
  }

  /** Returns about how much memory the input takes up here, open objects' names included. */
  public long heldBytes() {
    return window.bytes.length + fastPath.nesting.heldBytes();
  }

  private JsonKind afterWholeValue(JsonKind kind) {
    current = kind.ordinal();
    if (kind.startsValue()) {
      current = JsonKind.NEED_INPUT.ordinal();
      window.moveTo(window.position);
    }
    return kind;
  }

  /** There is no current token from here until the step has given one. */
  private JsonKind slowly(Step step) {
    current = JsonKind.NEED_INPUT.ordinal();
    return Stepper.take(fastPath, step);
  }

  /** Returns the current token's kind, which is {@code NEED_INPUT} when there is no token. */
  public JsonKind kind() {
    return JsonKind.at(current);
  }

  /** Returns the current token as an object that outlives it. */
  public JsonToken token() {
    return switch (kind()) {
      case START_OBJECT -> JsonToken.START_OBJECT;
      case END_OBJECT -> JsonToken.END_OBJECT;
      case START_ARRAY -> JsonToken.START_ARRAY;
      case END_ARRAY -> JsonToken.END_ARRAY;
      case NAME -> new JsonToken.Name(text());
      case STRING ->
          fastPath.options.keepsRawStrings()
              ? new JsonToken.RawString(text())
              : new JsonToken.StringValue(text());
      case STRING_PART -> new JsonToken.StringPart(text(), isLastPart());
      case LONG -> new JsonToken.LongValue(longValue());
      case DOUBLE -> new JsonToken.DoubleValue(doubleValue());
      case BIG_INTEGER -> new JsonToken.BigIntegerValue(bigIntegerValue());
      case DECIMAL -> new JsonToken.DecimalValue(decimalValue());
      case RAW_NUMBER -> new JsonToken.RawNumber(text());
      case TRUE -> JsonToken.TRUE;
      case FALSE -> JsonToken.FALSE;
      case NULL -> JsonToken.NULL;
      case NEED_INPUT, END -> throw wrongKind("a token");
    };
  }

  /**
   * Returns a name's or string's decoded text, or a number as it was written. A number that needed
   * an extension is spelled as JSON would. With {@link JsonOptions#rawStrings()}, a string keeps
   * its quotes and escapes.
   */
  public String text() {
    String guessed = is(JsonKind.NAME) ? grammar.names.guessedText() : null;
    return guessed != null ? guessed : unguessedText();
  }

  private String unguessedText() {
    if (grammar.plainText) {
      int start = window.tokenStart + 1;
      if (is(JsonKind.STRING)) {
        return shortStrings.of(window.bytes, start, window.position - 1 - start);
      } else if (is(JsonKind.NAME)) {
        return grammar.names.lookUp(window.bytes, start, window.position - 1 - start);
      }
    }
    return otherText();
  }

  /** Returns whether {@link #text()} equals {@code text}, mostly without making a new string. */
  public boolean textEquals(String text) {
    if (!(is(JsonKind.STRING) && grammar.plainText)) {
      return text().equals(text);
    }
    int start = window.tokenStart + 1;
    return Text.equalsAscii(text, window.bytes, start, window.position - 1 - start);
  }

  private String otherText() {
    return switch (kind()) {
      case NAME -> fastPath.nesting.name();
      case STRING, STRING_PART -> stepper().machine.strings.text();
      default -> number("text").text();
    };
  }

  /** Returns whether the current token is the last {@code STRING_PART} of its string. */
  public boolean isLastPart() {
    return is(JsonKind.STRING_PART) && !isInString();
  }

  /** Returns the value of a {@code LONG}. */
  public long longValue() {
    if (!is(JsonKind.LONG)) {
      throw wrongKind("an integer within the range of a long");
    }
    return number.toLong();
  }

  /** Returns the value of a {@code LONG} that is from {@code min} to {@code max}. */
  public long longValue(long min, long max) {
    if (!is(JsonKind.LONG) || number.toLong() < min || number.toLong() > max) {
      throw wrongKind("an integer from " + min + " to " + max);
    }
    return number.toLong();
  }

  /** Returns the value of a {@code LONG} that is within the range of an int. */
  public int intValue() {
    return (int) longValue(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** Returns whether the current token is an integer from 0 to 2^64-1. */
  public boolean isUnsignedLong() {
    return (is(JsonKind.LONG) || is(JsonKind.BIG_INTEGER)) && number.isUnsigned();
  }

  /**
   * Returns the bits of an integer for which {@link #isUnsignedLong()} holds, allocating nothing.
   */
  public long unsignedLongValue() {
    if (!isUnsignedLong()) {
      throw wrongKind("an integer from 0 to 2^64-1");
    }
    return number.toLong();
  }

  /**
   * Returns any kind of number as the nearest double: the same bits as {@link Double#parseDouble}
   * gives for its text.
   */
  public double doubleValue() {
    return number("a number").toDouble();
  }

  /** Returns any kind of number as the nearest float, rounded once, from its digits. */
  public float floatValue() {
    return number("a number").toFloat();
  }

  /** Returns {@link #floatValue()} unless rounding would make the number infinite, or zero. */
  public float checkedFloatValue() {
    if (!number("a number").fitsFloat()) {
      throw wrongKind("a number within the range of a float");
    }
    return number.toFloat();
  }

  /** Returns the value of a {@code LONG} or a {@code BIG_INTEGER}. */
  public BigInteger bigIntegerValue() {
    if (!is(JsonKind.LONG) && !is(JsonKind.BIG_INTEGER)) {
      throw wrongKind("an integer");
    }
    return decimalValue().unscaledValue();
  }

  /** Returns any kind of number exactly, with the scale that it was written with. */
  public BigDecimal decimalValue() {
    BigDecimal value = number("a number").toDecimal();
    if (value == null) {
      throw wrongKind("a number that a BigDecimal can hold");
    }
    return value;
  }

  /**
   * Returns an error of the caller's own, located at the current token, for the caller to throw.
   */
  public JsonShapeException error(String message) {
    return JsonShapeException.custom(location(), pointer(), message);
  }

  /** Returns how many bytes of UTF-8 the current token was written with, quotes included. */
  public int length() {
    return window.position - window.tokenStart;
  }

  /** Returns where the current token starts or, if there is none, where reading has got to. */
  public JsonLocation location() {
    return fastPath.lines.locate();
  }

  /**
   * Returns the JSON Pointer of the current token's value. A name has its member's pointer, and a
   * bracket its container's.
   */
  public String pointer() {
    return (isInString() ? grammar.pointerAhead() : grammar.pointer()).toString();
  }

  /** Returns how many objects and arrays are open after the current token. */
  public int depth() {
    return fastPath.nesting.depth;
  }

  /** Every tokenizer that can be fed has one, and so has any that has left the fast path. */
  private Stepper stepper() {
    return requireNonNull(fastPath.rest);
  }

  private boolean isInString() {
    return fastPath.rest != null && fastPath.rest.machine.strings.isOpen();
  }

  private boolean is(JsonKind kind) {
    return current == kind.ordinal();
  }

  private NumberValue number(String expected) {
    if (!is(JsonKind.DOUBLE) && !kind().isNumber()) {
      throw wrongKind(expected);
    }
    return number;
  }

  private JsonShapeException wrongKind(String expected) {
    String found = kind().isNumber() ? Excerpt.of(text()) : kind().description();
    return new JsonShapeException(location(), pointer(), new Mismatch(expected, found));
  }
}
