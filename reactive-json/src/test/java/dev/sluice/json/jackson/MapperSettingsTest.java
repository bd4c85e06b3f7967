package dev.sluice.json.jackson;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JacksonInject;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import dev.sluice.json.Allocation;
import dev.sluice.json.Chunks;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.RandomJson;
import dev.sluice.json.flux.JsonFlux;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.InjectableValues;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.json.JsonMapper;

/** Whatever the type and the mapper's settings, the object or the error must be Jackson's. */
class MapperSettingsTest {
  private static final JsonMapper MAPPER = new JsonMapper();
  private static final List<Class<?>> TYPES =
      List.of(
          Primitives.class,
          Boxes.class,
          Annotated.class,
          Fussy.class,
          Ignoring.class,
          Including.class,
          Injected.class,
          Open.class,
          Collecting.class,
          Unwrapped.class,
          Wrapping.class,
          HalfSet.class,
          JsonNode.class);

  record Primitives(String a, int b, long c, double d, boolean e) {}

  record Boxes(Double a, Boolean b, Integer c, Long d, List<BigDecimal> e) {}

  record Annotated(
      @JsonAlias("d") String a,
      @JsonProperty(required = true) Object b,
      @JsonSetter(nulls = Nulls.AS_EMPTY) String c,
      @JsonView(Boxes.class) Object e) {}

  record Fussy(String a, Fussy b, @JsonDeserialize(using = Nosy.class) String c) {
    Fussy {
      if ("x".equals(a)) {
        throw new IllegalArgumentException("not x");
      }
    }
  }

  /** Reads one token only, whatever the value, and tells where it is. */
  static final class Nosy extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser parser, DeserializationContext context) {
      TokenStreamContext place = parser.streamReadContext();
      return parser.currentName() + place.pathAsPointer() + place.getEntryCount();
    }
  }

  @JsonIgnoreProperties("a")
  record Ignoring(String a, Object b, @JsonIgnore Object c) {}

  @JsonIncludeProperties("a")
  record Including(Object a, Object b) {}

  record Injected(Object a, @JacksonInject("b") String b) {}

  record Open(Object a, @JsonAnySetter Map<String, Object> rest) {}

  record Collecting(Object a, Map<String, Object> rest) {
    Collecting {
      rest = new TreeMap<>();
    }

    @JsonAnySetter
    void put(String name, Object value) {
      rest.put(name, value);
    }
  }

  record Wrapping(Object c, @JsonUnwrapped Open rest) {}

  record Unwrapped(Object a, @JsonUnwrapped Boxes rest) {}

  static final class HalfSet {
    public final Object a;
    public Object b;

    @JsonCreator
    HalfSet(@JsonProperty("a") Object a) {
      this.a = a;
    }

    @Override
    public String toString() {
      return a + " " + b;
    }
  }

  @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
  static final class Node {
    public int id;

    @Override
    public String toString() {
      return "node " + id;
    }
  }

  record Pair(Node a, Node b) {}

  static final class Named {
    public String id;

    @JsonCreator
    Named(@JsonProperty("id") String id) {
      this.id = id;
    }
  }

  @Test
  void classThatIgnoresCaseByAnOverrideKeepsItsMember() {
    JsonFormat.Value anyCase =
        JsonFormat.Value.empty().withFeature(JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_PROPERTIES);
    JsonMapper mapper =
        JsonMapper.builder().withConfigOverride(Named.class, o -> o.setFormat(anyCase)).build();

    assertThat(bind(mapper, Named.class, "{\"ID\":\"x\"}").id).isEqualTo("x");
  }

  static final class Streamed {
    @JsonMerge public ByteBuffer bytes = ByteBuffer.allocate(3);
  }

  @Test
  void base64CanBeStreamedIntoABuffer() {
    assertThat(bind(MAPPER, Streamed.class, "{\"bytes\":\"QUJD\"}").bytes.array())
        .containsExactly('A', 'B', 'C');
  }

  private static <T> T bind(JsonMapper mapper, Class<T> type, String json) {
    Flux<ByteBuffer> bytes = Flux.just(ByteBuffer.wrap(json.getBytes(StandardCharsets.UTF_8)));
    return type.cast(
        JsonBinder.of(mapper.readerFor(type)).bind(JsonFlux.records(bytes).blockLast()));
  }

  @Test
  void randomObjectsBindToEveryTypeUnderEverySettingAsInJackson() {
    Random random = new Random(11);
    int bound = 0;
    for (ObjectReader settings : settings()) {
      for (Class<?> type : TYPES) {
        ObjectReader reader =
            settings.forType(type).with(new InjectableValues.Std(Map.of("b", "injected")));
        JsonBinder<Object> binder = JsonBinder.of(reader);
        for (int i = 0; i < 60; i++) {
          bound += assertSame(binder, reader, object(random)) ? 1 : 0;
        }
      }
    }
    assertThat(bound).as("inputs that were not refused").isGreaterThan(2000);
  }

  /** A binder that is given a mapper has records skip the members that they do not know. */
  @Test
  void skippingUnknownMembersChangesNoMappersResult() {
    DeserializationProblemHandler refusing =
        new DeserializationProblemHandler() {
          @Override
          public boolean handleUnknownProperty(
              DeserializationContext context,
              JsonParser parser,
              ValueDeserializer<?> deserializer,
              Object bean,
              String name) {
            return context.reportInputMismatch(deserializer, "no %s", name);
          }
        };
    Random random = new Random(12);
    int bound = 0;
    for (JsonMapper.Builder builder :
        List.of(
            JsonMapper.builder(),
            JsonMapper.builder().enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES),
            JsonMapper.builder().enable(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES),
            JsonMapper.builder().enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES),
            JsonMapper.builder().addHandler(refusing))) {
      JsonMapper mapper =
          builder
              .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
              .injectableValues(new InjectableValues.Std(Map.of("b", "injected")))
              .build();
      for (Class<?> type : TYPES) {
        for (int i = 0; i < 100; i++) {
          bound +=
              assertSame(JsonBinder.of(mapper, type), mapper.readerFor(type), object(random))
                  ? 1
                  : 0;
        }
      }
    }
    assertThat(bound).as("inputs that were not refused").isGreaterThan(2000);
  }

  @Test
  void unknownMemberOfARecordIsNeverMade() {
    String json = "{\"f\":[" + "\"some text\",".repeat(2000) + "0],\"a\":1}";
    JsonRecord record = JsonFlux.records(Flux.just(Chunks.of(json))).blockLast();
    JsonBinder<Boxes> plain = JsonBinder.of(MAPPER, Boxes.class);

    assertThat(plain.bind(record).a()).isEqualTo(1);
    assertThat(Allocation.during(() -> plain.bind(record))).isLessThan(json.length() / 2);
  }

  private static List<ObjectReader> settings() {
    StreamReadConstraints tight =
        StreamReadConstraints.builder()
            .maxNestingDepth(2)
            .maxNumberLength(5)
            .maxStringLength(5)
            .maxNameLength(5)
            .build();
    ObjectReader lenient =
        MAPPER.reader().without(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);
    return List.of(
        MAPPER.reader(),
        lenient,
        lenient.at("/b"),
        lenient.withView(String.class),
        lenient.with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES),
        lenient.with(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES),
        lenient.with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES),
        lenient.with(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY),
        lenient.with(DeserializationFeature.USE_LONG_FOR_INTS),
        lenient.with(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS),
        lenient.without(JsonNodeFeature.READ_NULL_PROPERTIES),
        JsonMapper.builder()
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
            .build()
            .reader(),
        new JsonMapper(JsonFactory.builder().streamReadConstraints(tight).build()).reader());
  }

  private static String object(Random random) {
    RandomJson pick = new RandomJson(random);
    String[] names = "a b c d e a b c d e A f".split(" ", -1);
    String[] values =
        """
        "x" "y" "7" "é\\n" 0 -0 1 -1 1 2147483648 9223372036854775808 1.5 1e400 true false true null
        [] [1.10] [[1]] {} {"a":"x"} {"a":"y","b":null}"""
            .split("\\s", -1);
    return Stream.generate(() -> '"' + pick.pick(names) + "\":" + pick.pick(values))
        .limit(random.nextInt(5))
        .collect(joining(",", "{", "}"));
  }

  @Test
  void deepTreeIsWhole() {
    ObjectReader reader = MAPPER.readerFor(JsonNode.class);
    String deep = "{\"a\":[".repeat(100) + "1" + ",2],\"b\":3}".repeat(100);
    assertThat(assertSame(JsonBinder.of(reader), reader, deep)).isTrue();
  }

  @Test
  void objectIdThatIsUsedBeforeItIsDefinedIsResolvedAsInJackson() {
    ObjectReader reader = MAPPER.readerFor(Pair.class);
    assertThat(assertSame(JsonBinder.of(reader), reader, "{\"a\":{\"id\":1},\"b\":1}")).isTrue();
    assertSame(JsonBinder.of(reader), reader, "{\"a\":1,\"b\":{\"id\":1}}");
  }

  /** Returns whether the text was accepted. */
  private static boolean assertSame(JsonBinder<?> binder, ObjectReader reader, String text) {
    JsonRecord record = JsonFlux.records(Flux.just(Chunks.of(text))).blockLast();
    String expected = outcome(() -> reader.readValue(Chunks.of(text).array()));
    assertThat(outcome(() -> binder.bind(record)))
        .as("%s as %s", text, reader.getValueType())
        .isEqualTo(expected);
    return !expected.startsWith("refused");
  }

  private static String outcome(Supplier<Object> binding) {
    try {
      Object value = binding.get();
      return value instanceof JsonNode tree ? describe(tree) : String.valueOf(value);
    } catch (JacksonException e) {
      return "refused with " + e.getClass().getSimpleName() + " at " + e.getPathReference();
    }
  }

  private static String describe(JsonNode tree) {
    String children = tree.valueStream().map(MapperSettingsTest::describe).collect(joining());
    return tree.getClass().getSimpleName()
        + (tree.isContainer() ? tree.propertyNames() + children : tree);
  }
}
