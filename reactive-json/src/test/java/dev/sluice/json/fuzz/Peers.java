package dev.sluice.json.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.NumberMode;
import dev.sluice.json.Transcript;
import dev.sluice.json.jackson.JsonBinder;
import dev.sluice.json.select.Selection;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Jackson accepts the same documents and makes the same of them, and the JDK the same numbers. */
final class Peers {
  private static final JsonOptions RAW = JsonOptions.defaults().numbers(NumberMode.RAW);
  private static final JsonOptions LENIENT =
      RAW.allow(JsonExtension.COMMENTS, JsonExtension.TRAILING_COMMAS, JsonExtension.SINGLE_QUOTES)
          .allow(JsonExtension.UNQUOTED_NAMES);

  private static final StreamReadConstraints SAME_LIMITS =
      StreamReadConstraints.builder()
          .maxNestingDepth(RAW.maxDepth())
          .maxNumberLength(RAW.maxNumberLength())
          .build();
  static final JsonMapper STRICT_MAPPER =
      new JsonMapper(JsonFactory.builder().streamReadConstraints(SAME_LIMITS).build());
  private static final JsonMapper LENIENT_MAPPER =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
          .build();
  private static final JsonBinder<JsonNode> TREES = JsonBinder.of(STRICT_MAPPER, JsonNode.class);

  private Peers() {}

  static void check(Scenario scenario) {
    checkNumbers(scenario);
    Transcript strict = scenario.read(RAW);
    if (scenario.string().isEmpty()) {
      assertThat(strict.error() != null || !scenario.looksLikeUtf8()).as("refused").isTrue();
      return;
    }
    // Jackson takes a byte order mark in bytes only.
    String text = scenario.string().orElseThrow().replaceFirst("^\\x{FEFF}", "");
    Optional<List<JsonToken>> jackson = tokens(STRICT_MAPPER, text);
    if (strict.items().stream().anyMatch(Peers::isNameWithLoneSurrogate)) {
      return; // RFC 8259 section 8.2 leaves these open, and Jackson refuses them.
    } else if (strict.error() == null) {
      assertThat(jackson.map(List::<Object>copyOf)).contains(strict.items());
      assertThat(scenario.read(RAW.allow(JsonExtension.JSON5))).isEqualTo(strict);
      checkTree(scenario, text);
    } else if (!(strict.error() instanceof JsonLimitException)) {
      assertThat(jackson).as("%s", strict.error()).isEmpty();
      // What the extensions allow differs at the edges, but not what it means.
      Transcript lenient = scenario.read(LENIENT);
      if (lenient.error() == null) {
        tokens(LENIENT_MAPPER, text).ifPresent(it -> assertThat(lenient.items()).isEqualTo(it));
      }
    }
  }

  static boolean isNameWithLoneSurrogate(Object token) {
    return token instanceof JsonToken.Name name && !UTF_8.newEncoder().canEncode(name.text());
  }

  private static void checkTree(Scenario scenario, String text) {
    JsonOptions options = JsonOptions.defaults().framing(Framing.SINGLE);
    for (Object record : Selection.of(Chunks.whole(scenario.text), options, "$").items()) {
      assertThat(outcome(() -> TREES.bind((JsonRecord) record)))
          .isEqualTo(outcome(() -> STRICT_MAPPER.readTree(text)));
    }
  }

  private static Object outcome(Supplier<JsonNode> tree) {
    try {
      return tree.get();
    } catch (JacksonException e) {
      return e.getClass();
    }
  }

  /** The tokens of the text's one value, if Jackson finds it to be that. */
  private static Optional<List<JsonToken>> tokens(JsonMapper mapper, String text) {
    List<JsonToken> tokens = new ArrayList<>();
    int values = 0;
    try (JsonParser parser = mapper.createParser(text)) {
      while (parser.nextToken() != null) {
        tokens.add(token(parser));
        values += parser.streamReadContext().inRoot() ? 1 : 0;
      }
    } catch (JacksonException e) {
      return Optional.empty();
    }
    return values == 1 ? Optional.of(tokens) : Optional.empty();
  }

  private static JsonToken token(JsonParser parser) {
    return switch (parser.currentToken()) {
      case START_OBJECT -> JsonToken.START_OBJECT;
      case END_OBJECT -> JsonToken.END_OBJECT;
      case START_ARRAY -> JsonToken.START_ARRAY;
      case END_ARRAY -> JsonToken.END_ARRAY;
      case PROPERTY_NAME -> new JsonToken.Name(parser.getString());
      case VALUE_STRING -> new JsonToken.StringValue(parser.getString());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new JsonToken.RawNumber(parser.getString());
      case VALUE_TRUE -> JsonToken.TRUE;
      case VALUE_FALSE -> JsonToken.FALSE;
      case VALUE_NULL -> JsonToken.NULL;
      default -> throw new AssertionError(parser.currentToken());
    };
  }

  private static void checkNumbers(Scenario scenario) {
    JsonTokenizer tokenizer = JsonTokenizer.create(scenario.options);
    tokenizer.feed(Chunks.whole(scenario.text).get(0));
    tokenizer.endOfInput();
    for (int i = 0; i < scenario.tokens.items().size(); i++) {
      if (tokenizer.next().isNumber()) {
        checkNumber(tokenizer, scenario.options.numbers());
      }
    }
  }

  private static void checkNumber(JsonTokenizer number, NumberMode mode) {
    String text = number.text();
    double nearest = Double.parseDouble(text);
    assertThat((Object) number.doubleValue()).as(text).isEqualTo(nearest);
    assertThat((Object) number.floatValue()).as(text).isEqualTo(Float.parseFloat(text));
    if (!text.matches("[-0-9.]+([eE][-+]?[0-9]{1,9})?")) {
      return; // It is not finite, or BigDecimal cannot parse its exponent.
    }
    BigDecimal exact = new BigDecimal(text);
    assertThat(number.decimalValue()).isEqualTo(exact);
    JsonKind kind = mode == NumberMode.RAW ? JsonKind.RAW_NUMBER : kindOf(text, exact, mode);
    assertThat(number.kind()).as(text).isEqualTo(kind);
    if (kind == JsonKind.LONG || kind == JsonKind.BIG_INTEGER) {
      BigInteger integer = exact.toBigIntegerExact();
      assertThat(number.bigIntegerValue()).isEqualTo(integer);
      assertThat(number.isUnsignedLong())
          .isEqualTo(integer.signum() >= 0 && integer.bitLength() <= Long.SIZE);
      if (kind == JsonKind.LONG || number.isUnsignedLong()) {
        assertThat(kind == JsonKind.LONG ? number.longValue() : number.unsignedLongValue())
            .isEqualTo(integer.longValue());
      }
    }
  }

  private static JsonKind kindOf(String text, BigDecimal exact, NumberMode mode) {
    if (text.equals("-0")) {
      return JsonKind.DOUBLE;
    } else if (text.matches("-?[0-9]+")) {
      return exact.unscaledValue().bitLength() < Long.SIZE ? JsonKind.LONG : JsonKind.BIG_INTEGER;
    }
    double nearest = Double.parseDouble(text);
    boolean fits = exact.signum() == 0 || (nearest != 0 && Double.isFinite(nearest));
    return fits && mode == NumberMode.NATIVE ? JsonKind.DOUBLE : JsonKind.DECIMAL;
  }
}
