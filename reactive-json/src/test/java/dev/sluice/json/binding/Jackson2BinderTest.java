package dev.sluice.json.binding;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.InjectableValues;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.sluice.json.Chunks;
import dev.sluice.json.jackson2.Jackson2Binder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class Jackson2BinderTest extends BinderVerification {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().registerModule(new JavaTimeModule());
  private static final InjectableValues INJECTED =
      new InjectableValues.Std(Map.of("b", "injected"));
  private static final List<Setting> USUAL =
      List.of(
          ofMapper(MAPPER),
          ofMapper(
              MAPPER
                  .copy()
                  .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                  .enable(DeserializationFeature.USE_BIG_INTEGER_FOR_INTS)
                  .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)));

  private static Setting ofMapper(ObjectMapper mapper) {
    return type ->
        new Readers(Jackson2Binder.of(mapper, type)::bind, json -> mapper.readValue(json, type));
  }

  private static Setting ofReader(ObjectReader settings) {
    return type -> {
      ObjectReader reader = settings.forType(type).with(INJECTED);
      return new Readers(Jackson2Binder.of(reader)::bind, reader::readValue);
    };
  }

  /** Unlike Jackson's own default, and like Spring's. */
  private static JsonMapper.Builder tolerant() {
    return JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
  }

  @Override
  List<Setting> usualMappers() {
    return USUAL;
  }

  @Override
  List<Setting> mappersOfUnknownMembers() {
    DeserializationProblemHandler refusing =
        new DeserializationProblemHandler() {
          @Override
          public boolean handleUnknownProperty(
              DeserializationContext context,
              JsonParser parser,
              JsonDeserializer<?> deserializer,
              Object bean,
              String name)
              throws IOException {
            return context.reportInputMismatch(deserializer, "no %s", name);
          }
        };
    return Stream.of(
            tolerant(),
            JsonMapper.builder(),
            tolerant().enable(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES),
            tolerant().enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES),
            tolerant().addHandler(refusing))
        .map(builder -> ofMapper(builder.injectableValues(INJECTED).build()))
        .toList();
  }

  @Override
  List<Setting> readers() {
    var tight =
        StreamReadConstraints.builder()
            .maxNestingDepth(2)
            .maxNumberLength(5)
            .maxStringLength(5)
            .maxNameLength(5);
    ObjectReader plain = tolerant().build().reader();
    return Stream.of(
            MAPPER.reader(),
            plain,
            plain.at("/b"),
            plain.withView(String.class),
            plain.with(StreamReadFeature.STRICT_DUPLICATE_DETECTION),
            plain.with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS),
            plain.with(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES),
            plain.with(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES),
            plain.with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES),
            plain.with(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY),
            plain.with(DeserializationFeature.USE_LONG_FOR_INTS),
            plain.with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS),
            plain.without(JsonNodeFeature.READ_NULL_PROPERTIES),
            tolerant().enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES).build().reader(),
            within(tight).reader())
        .map(Jackson2BinderTest::ofReader)
        .toList();
  }

  @Override
  Setting withMaxDocumentLength(int bytes) {
    return ofMapper(within(StreamReadConstraints.builder().maxDocumentLength(bytes)));
  }

  private static ObjectMapper within(StreamReadConstraints.Builder limits) {
    return new ObjectMapper(JsonFactory.builder().streamReadConstraints(limits.build()).build());
  }

  @Override
  Class<?> treeType() {
    return JsonNode.class;
  }

  @Override
  String describe(Object value) {
    if (!(value instanceof JsonNode tree)) {
      return Arrays.deepToString(new Object[] {value});
    }
    String children = tree.valueStream().map(this::describe).collect(joining());
    String names = tree.propertyStream().map(Map.Entry::getKey).toList().toString();
    return tree.getClass().getSimpleName() + (tree.isValueNode() ? tree : names + children);
  }

  @Override
  String describeError(Exception thrown) {
    Throwable error = thrown instanceof UncheckedIOException ? thrown.getCause() : thrown;
    assertThat(error).isInstanceOf(IOException.class);
    String path = error instanceof JsonMappingException mapping ? mapping.getPathReference() : "";
    return error.getClass().getSimpleName() + " at " + path;
  }

  @Test
  void bytesBecomeObjectsInOneStep() {
    Flux<ByteBuffer> bytes = Flux.just(Chunks.of("{\"n\":[1,nu"), Chunks.of("ll,3]}"));

    assertThat(
            bytes
                .transform(
                    Jackson2Binder.of(MAPPER, new TypeReference<Integer>() {}).selecting("$.n[*]"))
                .toIterable())
        .containsExactly(1, 3);
  }

  record Person(String firstName) {}

  @Test
  void newBinderFollowsAMapperThatWasChanged() {
    ObjectMapper mapper =
        new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    assertThat(Jackson2Binder.of(mapper, int.class).bind(record("1"))).isEqualTo(1);

    mapper.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    assertThat(Jackson2Binder.of(mapper, Person.class).bind(record("{\"first_name\":\"Ann\"}")))
        .isEqualTo(new Person("Ann"));
  }
}
