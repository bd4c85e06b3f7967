package dev.sluice.json.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.NumberMode;
import dev.sluice.json.RandomJson;
import dev.sluice.json.TestData;
import dev.sluice.json.flux.JsonFlux;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.json.JsonMapper;

class JsonBinderTest {
  private static final JsonMapper MAPPER = new JsonMapper();
  private static final List<JsonMapper> MAPPERS =
      List.of(
          MAPPER,
          JsonMapper.builder()
              .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
              .enable(DeserializationFeature.USE_BIG_INTEGER_FOR_INTS)
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .build());

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes(@JsonSubTypes.Type(value = Price.class, name = "price"))
  interface Tagged {}

  record Price(BigDecimal amount, float rate, Instant at, Custom custom) implements Tagged {}

  @JsonDeserialize(using = CustomDeserializer.class)
  record Custom(String summary) {}

  static final class CustomDeserializer extends ValueDeserializer<Custom> {
    @Override
    public Custom deserialize(JsonParser parser, DeserializationContext context) {
      String place = parser.currentName() + " " + parser.streamReadContext().pathAsPointer();
      return new Custom(place + " " + parser.readValueAsTree());
    }
  }

  private static JsonRecord record(String text) {
    return record(text, JsonOptions.defaults());
  }

  private static JsonRecord record(String text, JsonOptions options) {
    return JsonFlux.records(Flux.just(Chunks.of(text)), options).blockLast();
  }

  @Test
  void everyCorpusFileBindsAsJacksonBindsIt() throws IOException {
    List<Path> files = TestData.files("corpus", ".*json(\\.gz)?");
    assertThat(files).hasSize(8);
    for (Path file : files) {
      byte[] bytes = TestData.read(file);
      List<JsonRecord> records =
          JsonFlux.records(Flux.fromIterable(Chunks.sized(bytes, 8192))).collectList().block();
      for (JsonMapper mapper : MAPPERS) {
        for (Class<?> type : List.of(JsonNode.class, Object.class)) {
          JsonBinder<?> binder = JsonBinder.of(mapper, type);
          Iterator<Object> theirs = mapper.readerFor(type).readValues(mapper.createParser(bytes));
          for (JsonRecord record : records) {
            assertThat(theirs.next().equals(binder.bind(record))).as("%s", file).isTrue();
          }
          assertThat(theirs).isExhausted();
        }
      }
    }
  }

  @Test
  void everyScalarBindsToEveryTypeAsJacksonBindsIt() {
    String scalars =
        """
        0 -0 -0.0 127 128 256 40000 2147483648 9007199254740993 9223372036854775808 1.5 1.10 2.50E+3
        1e2 3e9 1e19 1e400 -1e-400 1e999999 16777217 1.00000017881393432617187499 true null
        "" "7" "a" "QUJD" "2026-01-01T00:00:00Z" [] [1] {}""";
    List<Class<?>> types =
        List.of(
            byte.class,
            short.class,
            int.class,
            Long.class,
            float.class,
            Double.class,
            char.class,
            boolean.class,
            BigInteger.class,
            BigDecimal.class,
            Number.class,
            String.class,
            byte[].class,
            char[].class,
            int[].class,
            Object.class,
            JsonNode.class,
            Instant.class);
    for (String text : scalars.split("\\s", -1)) {
      for (Class<?> type : types) {
        assertBindsAsJacksonDoes(text, type);
      }
    }
  }

  @Test
  void randomDocumentsBindAsJacksonBindsThem() {
    RandomJson random = new RandomJson(new Random(3));
    for (int i = 0; i < 2000; i++) {
      // Jackson refuses a lone surrogate in a name, which we keep.
      String text = random.document(Framing.SINGLE).replace("\\uD800", "");
      assertBindsAsJacksonDoes(text, random.pick(Object.class, JsonNode.class));
    }
  }

  @Test
  void decimalsKeepTheirScaleEvenWhenJacksonMustBufferThem() {
    assertThat(
            JsonBinder.of(MAPPER, new TypeReference<List<BigDecimal>>() {})
                .bind(record("[2.50E+3]")))
        .containsExactly(BigDecimal.valueOf(250, -1));

    String typeLast = "{\"amount\":1.10,\"rate\":0.1,\"at\":1.000000001,\"type\":\"price\"}";
    assertBindsAsJacksonDoes(typeLast, Tagged.class);
    assertThat(((Price) JsonBinder.of(MAPPER, Tagged.class).bind(record(typeLast))).amount())
        .hasToString("1.10");
  }

  @Test
  void customDeserializerSeesWhatItWouldSeeInJackson() {
    String text = "[{\"type\":\"price\",\"rate\":1,\"custom\":{\"a\":[1.0]}}]";
    assertThat(JsonBinder.of(MAPPER, Tagged[].class).bind(record(text)))
        .isEqualTo(MAPPER.readValue(text, Tagged[].class));
  }

  @Test
  void howTheRecordWasReadMakesNoDifference() {
    JsonOptions options =
        JsonOptions.defaults().allow(JsonExtension.JSON5).numbers(NumberMode.RAW).stringParts(4);
    assertThat(
            JsonBinder.of(MAPPER, Object.class)
                .bind(record("{a:['long text',0x10,-inf],}", options)))
        .isEqualTo(Map.of("a", List.of("long text", 16, Double.NEGATIVE_INFINITY)));
  }

  @Test
  void mismatchIsLocatedInTheOriginalInput() {
    assertThatThrownBy(() -> JsonBinder.of(MAPPER, int[].class).bind(record("[1]\n[2,\n  \"x\"]")))
        .isInstanceOfSatisfying(
            JacksonException.class,
            e -> assertThat(e.getLocation().offsetDescription()).isEqualTo("line: 3, column: 3"));
  }

  @Test
  void mappersOwnConstraintsApply() {
    for (String text :
        List.of(
            "[".repeat(501) + "]".repeat(501),
            "1".repeat(1001),
            "{\"" + "語".repeat(20_000) + "\":1}")) {
      assertBindsAsJacksonDoes(text, Object.class);
      assertThatThrownBy(() -> JsonBinder.of(MAPPER, Object.class).bind(record(text)))
          .isInstanceOf(StreamConstraintsException.class);
    }
  }

  @Test
  void mappersLimitOnADocumentAppliesToARecord() {
    StreamReadConstraints limits = StreamReadConstraints.builder().maxDocumentLength(5).build();
    JsonMapper mapper = new JsonMapper(JsonFactory.builder().streamReadConstraints(limits).build());
    JsonBinder<int[]> binder = JsonBinder.of(mapper, int[].class);

    assertThat(binder.bind(record("[1,2]"))).containsExactly(1, 2);
    assertThatThrownBy(() -> binder.bind(record("[1,23]")))
        .isInstanceOf(StreamConstraintsException.class);
  }

  private static void assertBindsAsJacksonDoes(String text, Class<?> type) {
    for (JsonMapper mapper : MAPPERS) {
      assertThat(outcome(() -> JsonBinder.of(mapper, type).bind(record(text))))
          .as("%s as %s", text, type)
          .isEqualTo(outcome(() -> mapper.readValue(Chunks.of(text).array(), type)));
    }
  }

  /** Text shows a scale and a zero's sign, which equality on nodes and primitives may not. */
  private static String outcome(Supplier<Object> binding) {
    try {
      Object value = binding.get();
      return value == null ? "null" : value.getClass() + Arrays.deepToString(new Object[] {value});
    } catch (JacksonException | ArithmeticException e) {
      return "refused";
    }
  }

  static final class Empty {}

  @Test
  void mappersConstraintsApplyInsideWhatIsSkipped() {
    JsonBinder<Empty> binder = JsonBinder.of(MAPPER, Empty.class);
    // Records after the first keep their tape, along which a skip can jump.
    List<String> values =
        List.of("[[1]]", "[".repeat(500) + "]".repeat(500), "[" + "1".repeat(1001) + "]", "[[1]]");

    assertThat(
            JsonFlux.records(Flux.fromIterable(values).map(v -> Chunks.of("{\"a\":" + v + "}\n")))
                .map(record -> outcome(() -> binder.bind(record)).equals("refused"))
                .toIterable())
        .containsExactly(false, true, true, false);
  }
}
