package dev.sluice.json.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Chunks;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.Transcript;
import dev.sluice.json.jackson.JsonBinder;
import dev.sluice.json.select.Selection;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A record of strict JSON binds to what Jackson reads from its bytes, or both refuse it. */
final class Binding {
  private static final int MOST_RECORDS = 4;
  private static final JsonMapper MAPPER =
      Peers.STRICT_MAPPER
          .rebuild()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .build();
  private static final List<Type> TYPES =
      Stream.of(JsonNode.class, Object.class, Map.class, Outer.class, Bean.class)
          .map(type -> new Type(type, JsonBinder.of(MAPPER, type)))
          .toList();

  private record Type(Class<?> type, JsonBinder<?> binder) {}

  /** The names are short, so that the fuzzer comes upon them. */
  record Outer(Object a, Inner b, String name, int i, long l, double d, boolean t, List<Inner> r) {}

  record Inner(String a, Outer b, Integer i, float f, BigDecimal d, List<Long> r) {}

  /** Keeps its setters' calls, so that their order counts too. */
  static final class Bean {
    private final StringJoiner calls = new StringJoiner(", ", "Bean[", "]");

    public void setA(Object value) {
      calls.add("a=" + value);
    }

    public void setB(Bean value) {
      calls.add("b=" + value);
    }

    public void setName(String value) {
      calls.add("name=" + value);
    }

    public void setI(int value) {
      calls.add("i=" + value);
    }

    public void setD(double value) {
      calls.add("d=" + value);
    }

    public void setT(boolean value) {
      calls.add("t=" + value);
    }

    public void setR(List<Inner> value) {
      calls.add("r=" + value);
    }

    @Override
    public String toString() {
      return calls.toString();
    }
  }

  private Binding() {}

  /** The last records are the ones that are not padding. */
  static void check(Scenario scenario) {
    List<Object> records =
        Selection.of(scenario.cut(scenario.text), scenario.options, "$", "$.*").items();
    Stream.concat(
            records.stream().limit(1),
            records.stream().skip(Math.max(1, records.size() - MOST_RECORDS)))
        .forEach(record -> check((JsonRecord) record));
  }

  private static void check(JsonRecord record) {
    byte[] bytes = new byte[record.length()];
    record.copyTo(bytes, 0);
    Transcript strict = Transcript.tokens(Chunks.whole(bytes), JsonOptions.defaults());
    if (strict.error() != null
        || strict.items().stream().anyMatch(Peers::isNameWithLoneSurrogate)) {
      return;
    }
    for (Type type : TYPES) {
      assertThat(outcome(() -> type.binder().bind(record)))
          .as(() -> record + " as " + type.type().getSimpleName())
          .isEqualTo(outcome(() -> MAPPER.readValue(bytes, type.type())));
    }
  }

  /** The text shows the order of members, which {@code equals} passes over. */
  private static Object outcome(Supplier<Object> read) {
    try {
      Object value = read.get();
      return Arrays.asList(value instanceof Bean ? Bean.class : value, String.valueOf(value));
    } catch (JacksonException e) {
      return "refused";
    }
  }

  /** An object that mostly fits the types here. Any value serves where one is not meant to. */
  static String sample(Random random, Supplier<String> anyValue) {
    StringJoiner members = new StringJoiner(",", "{", "}");
    for (int i = random.nextInt(6); i > 0; i--) {
      String name =
          List.of("a", "b", "name", "i", "l", "d", "f", "t", "r", "unknown")
              .get(random.nextInt(10));
      String value =
          switch (random.nextInt(12) == 0 ? "unknown" : name) {
            case "a", "name" -> random.nextBoolean() ? "\"plain\"" : "\"é\\n漢\"";
            case "b" -> sample(random, anyValue);
            case "i" -> String.valueOf(random.nextInt() >> random.nextInt(32));
            case "l" -> String.valueOf(random.nextLong() >> random.nextInt(64));
            case "d", "f" ->
                String.valueOf(random.nextGaussian() * Math.pow(10, random.nextInt(-9, 40)));
            case "t" -> String.valueOf(random.nextBoolean());
            case "r" -> "[" + (random.nextBoolean() ? sample(random, anyValue) : "null") + "]";
            default -> anyValue.get();
          };
      members.add('"' + name + "\":" + value);
    }
    return members.toString();
  }
}
