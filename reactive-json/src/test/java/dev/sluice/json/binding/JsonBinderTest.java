package dev.sluice.json.binding;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sluice.json.Chunks;
import dev.sluice.json.binding.Targets.Named;
import dev.sluice.json.jackson.JsonBinder;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.InjectableValues;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.json.JsonMapper;

class JsonBinderTest extends BinderVerification {
  private static final JsonMapper MAPPER = new JsonMapper();
  private static final InjectableValues INJECTED =
      new InjectableValues.Std(Map.of("b", "injected"));
  private static final List<Setting> USUAL =
      List.of(
          ofMapper(MAPPER),
          ofMapper(
              JsonMapper.builder()
                  .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                  .enable(DeserializationFeature.USE_BIG_INTEGER_FOR_INTS)
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build()));

  private static Setting ofMapper(JsonMapper mapper) {
    return type ->
        new Readers(JsonBinder.of(mapper, type)::bind, json -> mapper.readValue(json, type));
  }

  private static Setting ofReader(ObjectReader settings) {
    return type -> {
      ObjectReader reader = settings.forType(type).with(INJECTED);
      return new Readers(JsonBinder.of(reader)::bind, reader::readValue);
    };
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
              ValueDeserializer<?> deserializer,
              Object bean,
              String name) {
            return context.reportInputMismatch(deserializer, "no %s", name);
          }
        };
    return Stream.of(
            JsonMapper.builder(),
            JsonMapper.builder().enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES),
            JsonMapper.builder().enable(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES),
            JsonMapper.builder().enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES),
            JsonMapper.builder().addHandler(refusing))
        .map(builder -> builder.disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES))
        .map(builder -> ofMapper(builder.injectableValues(INJECTED).build()))
        .toList();
  }

  @Override
  List<Setting> readers() {
    StreamReadConstraints tight =
        StreamReadConstraints.builder()
            .maxNestingDepth(2)
            .maxNumberLength(5)
            .maxStringLength(5)
            .maxNameLength(5)
            .build();
    ObjectReader lenient =
        MAPPER.reader().without(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);
    return Stream.of(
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
            new JsonMapper(JsonFactory.builder().streamReadConstraints(tight).build()).reader())
        .map(JsonBinderTest::ofReader)
        .toList();
  }

  @Override
  Setting withMaxDocumentLength(int bytes) {
    StreamReadConstraints limits = StreamReadConstraints.builder().maxDocumentLength(bytes).build();
    return ofMapper(new JsonMapper(JsonFactory.builder().streamReadConstraints(limits).build()));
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
  String describeError(Exception error) {
    assertThat(error).isInstanceOf(JacksonException.class);
    return error.getClass().getSimpleName()
        + " at "
        + ((JacksonException) error).getPathReference();
  }

  @Test
  void bytesBecomeObjectsInOneStep() {
    Flux<ByteBuffer> bytes = Flux.just(Chunks.of("{\"n\":[1,nu"), Chunks.of("ll,3]}"));

    assertThat(
            bytes
                .transform(
                    JsonBinder.of(MAPPER, new TypeReference<Integer>() {}).selecting("$.n[*]"))
                .toIterable())
        .containsExactly(1, 3);
  }

  @Test
  void classThatIgnoresCaseByAnOverrideKeepsItsMember() {
    JsonFormat.Value anyCase =
        JsonFormat.Value.empty().withFeature(JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_PROPERTIES);
    JsonMapper mapper =
        JsonMapper.builder().withConfigOverride(Named.class, o -> o.setFormat(anyCase)).build();

    assertThat(JsonBinder.of(mapper, Named.class).bind(record("{\"ID\":\"x\"}")).id).isEqualTo("x");
  }
}
