package dev.sluice.json.binding;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.Allocation;
import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonShapeException;
import dev.sluice.json.NumberMode;
import dev.sluice.json.RandomJson;
import dev.sluice.json.TestData;
import dev.sluice.json.binding.Targets.Boxes;
import dev.sluice.json.binding.Targets.Empty;
import dev.sluice.json.binding.Targets.Pair;
import dev.sluice.json.binding.Targets.Price;
import dev.sluice.json.binding.Targets.Streamed;
import dev.sluice.json.binding.Targets.Tagged;
import dev.sluice.json.flux.JsonFlux;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/**
 * Whatever the type and the mapper's settings, the object or the error must be that of {@code
 * readValue}.
 */
abstract class BinderVerification {
  /** A binder, and the {@code readValue} that it must agree with. */
  record Readers(Function<JsonRecord, Object> sluice, ReadValue jackson) {}

  interface ReadValue {
    Object of(byte[] json) throws IOException;
  }

  interface Setting {
    Readers of(Class<?> type);
  }

  /** The default mapper, and one with big numbers that refuses duplicates. */
  abstract List<Setting> usualMappers();

  /** Mappers that let primitives be null, with and without a use for unknown members. */
  abstract List<Setting> mappersOfUnknownMembers();

  /** Readers with one setting each, all of which can inject {@code b}. */
  abstract List<Setting> readers();

  abstract Setting withMaxDocumentLength(int bytes);

  abstract Class<?> treeType();

  /** Shows the class of each node of a tree, and anything else as text. */
  abstract String describe(Object value);

  /** Returns the class of one of Jackson's errors, and the path to the member at fault. */
  abstract String describeError(Exception error);

  static JsonRecord record(String text) {
    return record(text, JsonOptions.defaults());
  }

  private static JsonRecord record(String text, JsonOptions options) {
    return JsonFlux.records(Flux.just(Chunks.of(text)), options).blockLast();
  }

  private Object bind(Class<?> type, JsonRecord record) {
    return usualMappers().get(0).of(type).sluice().apply(record);
  }

  @Test
  void everyCorpusFileBindsAsJacksonBindsIt() throws IOException {
    List<Path> files = TestData.files("corpus", ".*json(\\.gz)?");
    assertThat(files).hasSize(8);
    for (Path file : files) {
      byte[] bytes = TestData.read(file);
      List<JsonRecord> records =
          JsonFlux.records(Flux.fromIterable(Chunks.sized(bytes, 8192))).collectList().block();
      String text = new String(bytes, StandardCharsets.UTF_8);
      List<String> values =
          file.toString().contains(".ndjson") ? text.lines().toList() : List.of(text);
      assertThat(records.size()).as("%s", file).isEqualTo(values.size());
      for (Setting mapper : usualMappers()) {
        for (Class<?> type : List.of(treeType(), Object.class)) {
          Readers readers = mapper.of(type);
          for (int i = 0; i < values.size(); i++) {
            Object theirs = readers.jackson().of(values.get(i).getBytes(StandardCharsets.UTF_8));
            assertThat(theirs.equals(readers.sluice().apply(records.get(i))))
                .as("%s", file)
                .isTrue();
          }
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
            treeType(),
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
    // Jackson 2.21.0 refuses a valid name that has an escaped surrogate pair.
    String pair = "\\uD83D\\uDE80";
    byte[] inName = Chunks.of("{\"" + pair + "\":1}").array();
    Readers peer = usualMappers().get(0).of(Object.class);
    String rocket = outcome(() -> peer.jackson().of(inName)).startsWith("refused") ? "🚀" : pair;
    for (int i = 0; i < 2000; i++) {
      // Jackson refuses a lone surrogate in a name, which we keep.
      String text = random.document(Framing.SINGLE).replace("\\uD800", "").replace(pair, rocket);
      assertBindsAsJacksonDoes(text, random.pick(Object.class, treeType()));
    }
  }

  @Test
  void decimalsKeepTheirScaleEvenWhenJacksonMustBufferThem() {
    assertThat((BigDecimal[]) bind(BigDecimal[].class, record("[2.50E+3]")))
        .containsExactly(BigDecimal.valueOf(250, -1));

    String typeLast = "{\"amount\":1.10,\"rate\":0.1,\"at\":1.000000001,\"type\":\"price\"}";
    assertBindsAsJacksonDoes(typeLast, Tagged.class);
    assertThat(((Price) bind(Tagged.class, record(typeLast))).amount()).hasToString("1.10");
  }

  @Test
  void customDeserializerSeesWhatItWouldSeeInJackson() {
    String text = "[{\"type\":\"price\",\"rate\":1,\"custom\":{\"a\":[1.0]}}]";
    assertThat(assertSame(usualMappers().get(0).of(Tagged[].class), text)).isTrue();
  }

  @Test
  void howTheRecordWasReadMakesNoDifference() {
    JsonOptions options =
        JsonOptions.defaults().allow(JsonExtension.JSON5).numbers(NumberMode.RAW).stringParts(4);
    assertThat(bind(Object.class, record("{a:['long text',0x10,-inf],}", options)))
        .isEqualTo(Map.of("a", List.of("long text", 16, Double.NEGATIVE_INFINITY)));
  }

  @Test
  void mismatchIsLocatedInTheOriginalInput() {
    JsonRecord second =
        JsonFlux.select(Flux.just(Chunks.of("[[1],\n[2,\n  \"x\"]]")), "$[1]").blockLast();

    assertThatThrownBy(() -> bind(int[].class, second))
        .hasMessageContaining("line: 3, column: 3")
        .satisfies(
            e -> assertThat(((JsonShapeException) e.getSuppressed()[0]).pointer()).isEqualTo("/1"));
  }

  @Test
  void typeThatCannotBeMadeIsNotTheRecordsFault() {
    assertThatThrownBy(() -> bind(Runnable.class, record("{}"))).hasNoSuppressedExceptions();
  }

  @Test
  void mappersOwnConstraintsApply() {
    JsonOptions deep = JsonOptions.defaults().maxDepth(2000);
    for (String text :
        List.of(
            "[".repeat(1001) + "]".repeat(1001),
            "1".repeat(1001),
            "{\"" + "語".repeat(20_000) + "\":1}")) {
      Readers readers = usualMappers().get(0).of(Object.class);
      assertThat(outcome(() -> readers.sluice().apply(record(text, deep))))
          .startsWith("refused with StreamConstraintsException")
          .isEqualTo(outcome(() -> readers.jackson().of(Chunks.of(text).array())));
    }
  }

  @Test
  void mappersLimitOnADocumentAppliesToARecord() {
    Function<JsonRecord, Object> binder = withMaxDocumentLength(5).of(int[].class).sluice();

    assertThat((int[]) binder.apply(record("[1,2]"))).containsExactly(1, 2);
    assertThat(outcome(() -> binder.apply(record("[1,23]"))))
        .startsWith("refused with StreamConstraintsException");
  }

  @Test
  void mappersConstraintsApplyInsideWhatIsSkipped() {
    Function<JsonRecord, Object> binder = mappersOfUnknownMembers().get(0).of(Empty.class).sluice();
    // Records after the first keep their tape, along which a skip can jump.
    List<String> values =
        List.of(
            "[[1]]", "[".repeat(1000) + "]".repeat(1000), "[" + "1".repeat(1001) + "]", "[[1]]");
    Flux<ByteBuffer> bytes = Flux.fromIterable(values).map(v -> Chunks.of("{\"a\":" + v + "}\n"));

    assertThat(
            JsonFlux.records(bytes, JsonOptions.defaults().maxDepth(2000))
                .map(record -> outcome(() -> binder.apply(record)).startsWith("refused"))
                .toIterable())
        .containsExactly(false, true, true, false);
  }

  @Test
  void base64CanBeStreamedIntoABuffer() {
    assertThat(((Streamed) bind(Streamed.class, record("{\"bytes\":\"QUJD\"}"))).bytes.array())
        .containsExactly('A', 'B', 'C');
  }

  @Test
  void randomObjectsBindToEveryTypeUnderEverySettingAsInJackson() {
    assertRandomObjectsAgree(readers(), 60, new Random(11));
  }

  /** A binder that is given a mapper has records skip the members that they do not know. */
  @Test
  void skippingUnknownMembersChangesNoMappersResult() {
    assertRandomObjectsAgree(mappersOfUnknownMembers(), 100, new Random(12));
  }

  private void assertRandomObjectsAgree(List<Setting> settings, int objects, Random random) {
    int bound = 0;
    for (Setting setting : settings) {
      for (Class<?> type :
          Stream.concat(Targets.OF_OBJECTS.stream(), Stream.of(treeType())).toList()) {
        Readers readers = setting.of(type);
        for (int i = 0; i < objects; i++) {
          bound += assertSame(readers, object(random)) ? 1 : 0;
        }
      }
    }
    assertThat(bound).as("inputs that were not refused").isGreaterThan(2000);
  }

  @Test
  void unknownMemberOfARecordIsNeverMade() {
    String json = "{\"f\":[" + "\"some text\",".repeat(2000) + "0],\"a\":1}";
    JsonRecord record = record(json);
    Function<JsonRecord, Object> binder = mappersOfUnknownMembers().get(0).of(Boxes.class).sluice();

    assertThat(((Boxes) binder.apply(record)).a()).isEqualTo(1);
    assertThat(Allocation.during(() -> assertThat(binder.apply(record)).isNotNull()))
        .isLessThan(json.length() / 2);
  }

  @Test
  void deepTreeIsWhole() {
    String deep = "{\"a\":[".repeat(100) + "1" + ",2],\"b\":3}".repeat(100);
    assertThat(assertSame(usualMappers().get(0).of(treeType()), deep)).isTrue();
  }

  @Test
  void objectIdThatIsUsedBeforeItIsDefinedIsResolvedAsInJackson() {
    Readers readers = usualMappers().get(0).of(Pair.class);
    assertThat(assertSame(readers, "{\"a\":{\"id\":1},\"b\":1}")).isTrue();
    assertSame(readers, "{\"a\":1,\"b\":{\"id\":1}}");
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

  /** Here an error may be of another class, since Jackson finds some as it parses a number. */
  private void assertBindsAsJacksonDoes(String text, Class<?> type) {
    for (Setting mapper : usualMappers()) {
      Readers readers = mapper.of(type);
      assertThat(
              outcome(() -> readers.sluice().apply(record(text)))
                  .replaceFirst("^refused .*", "refused"))
          .as("%s as %s", text, type)
          .isEqualTo(
              outcome(() -> readers.jackson().of(Chunks.of(text).array()))
                  .replaceFirst("^refused .*", "refused"));
    }
  }

  /** Returns whether the text was accepted. */
  private boolean assertSame(Readers readers, String text) {
    String expected = outcome(() -> readers.jackson().of(Chunks.of(text).array()));
    assertThat(outcome(() -> readers.sluice().apply(record(text)))).as(text).isEqualTo(expected);
    return !expected.startsWith("refused");
  }

  /** Text shows a scale and a zero's sign, which equality on nodes and primitives may not. */
  private String outcome(Callable<Object> binding) {
    try {
      Object value = binding.call();
      return value == null ? "null" : value.getClass() + describe(value);
    } catch (ArithmeticException | DateTimeException e) {
      return "refused with " + e.getClass().getSimpleName();
    } catch (Exception e) {
      return "refused with " + describeError(e);
    }
  }
}
