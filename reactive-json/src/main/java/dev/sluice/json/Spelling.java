package dev.sluice.json;

import dev.sluice.json.internal.error.Excerpt;
import dev.sluice.json.internal.write.Output;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** The JSON text of scalar tokens. A token that has none is an {@link IllegalArgumentException}. */
final class Spelling {
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?([eE][-+]?[0-9]++)?");
  private static final Pattern NON_FINITE = Pattern.compile("NaN|-?Infinity");
  private static final Pattern STRING =
      Pattern.compile("\"(?:[^\"\\\\\\x00-\\x1F]++|\\\\[\"\\\\/bfnrt]|\\\\u\\p{XDigit}{4})*+\"");
  private static final JsonOptions ANY_STRING =
      JsonOptions.defaults().withLongestTokens().allow(JsonExtension.JSON5);

  private Spelling() {}

  /** Spells a number, a literal or a raw string. */
  static String of(JsonToken token, JsonFormat format) {
    if (token instanceof JsonToken.LongValue number) {
      return Long.toString(number.value());
    } else if (token instanceof JsonToken.DoubleValue number) {
      String text = Double.toString(number.value());
      // In exact mode -0.0 would be read as a decimal, which has no negative zero.
      return text.equals("-0.0")
          ? "-0"
          : Double.isFinite(number.value()) ? text : number(text, format);
    } else if (token instanceof JsonToken.BigIntegerValue number) {
      return number.value().toString();
    } else if (token instanceof JsonToken.DecimalValue number) {
      BigDecimal value = number.value();
      return value.scale() == 0 ? value + "E0" : value.toString(); // Not to be read as an integer.
    } else if (token instanceof JsonToken.RawNumber number) {
      return number(number.text(), format);
    } else if (token instanceof JsonToken.RawString string) {
      return string(string.text());
    }
    return token.kind().description();
  }

  private static String number(String text, JsonFormat format) {
    boolean nonFinite = NON_FINITE.matcher(text).matches();
    if (nonFinite ? format.nonFinite : NUMBER.matcher(text).matches()) {
      return text;
    }
    String remedy = nonFinite ? "; use a format with allowNonFinite() to write it" : "";
    throw new IllegalArgumentException(Excerpt.of(text) + " is not a JSON number" + remedy);
  }

  /** A raw string as it is if that is JSON, or rewritten if it is JSON5. */
  private static String string(String literal) {
    if (!StandardCharsets.UTF_8.newEncoder().canEncode(literal)) {
      throw new IllegalArgumentException("a raw string cannot hold a lone surrogate");
    }
    if (STRING.matcher(literal).matches()) {
      return literal;
    }
    JsonTokenizer tokenizer = JsonTokenizer.create(ANY_STRING);
    // Without the mark, a zero character after the quote would be taken for a sign of UTF-16.
    tokenizer.feed(StandardCharsets.UTF_8.encode("\uFEFF" + literal));
    tokenizer.endOfInput();
    Output rewritten = new Output();
    try {
      tokenizer.expect(JsonKind.STRING);
      rewritten.putQuoted(tokenizer.text());
      tokenizer.expect(JsonKind.END);
    } catch (JsonException e) {
      throw new IllegalArgumentException(Excerpt.of(literal) + " is not a JSON string", e);
    }
    return StandardCharsets.UTF_8.decode(rewritten.take()).toString();
  }
}
