package dev.sluice.json.binding;

import com.fasterxml.jackson.annotation.JacksonInject;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** Types to bind to, which mean the same to Jackson 2 and Jackson 3. */
final class Targets {
  static final List<Class<?>> OF_OBJECTS =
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
          HalfSet.class);

  private Targets() {}

  record Primitives(String a, int b, long c, double d, boolean e) {}

  record Boxes(Double a, Boolean b, Integer c, Long d, List<BigDecimal> e) {}

  record Annotated(
      @JsonAlias("d") String a,
      @JsonProperty(required = true) Object b,
      @JsonSetter(nulls = Nulls.AS_EMPTY) String c,
      @JsonView(Boxes.class) Object e) {}

  record Fussy(
      String a,
      Fussy b,
      @JsonDeserialize(using = Nosy.class)
          @com.fasterxml.jackson.databind.annotation.JsonDeserialize(using = Nosy2.class)
          String c) {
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

  static final class Streamed {
    @JsonMerge public ByteBuffer bytes = ByteBuffer.allocate(3);
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes(@JsonSubTypes.Type(value = Price.class, name = "price"))
  interface Tagged {}

  record Price(BigDecimal amount, float rate, Instant at, Custom custom) implements Tagged {}

  @JsonDeserialize(using = CustomDeserializer.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(using = CustomDeserializer2.class)
  record Custom(String summary) {}

  static final class CustomDeserializer extends ValueDeserializer<Custom> {
    @Override
    public Custom deserialize(JsonParser parser, DeserializationContext context) {
      String place = parser.currentName() + " " + parser.streamReadContext().pathAsPointer();
      return new Custom(place + " " + parser.readValueAsTree());
    }
  }

  static final class Empty {}

  static final class Nosy2 extends JsonDeserializer<String> {
    @Override
    public String deserialize(
        com.fasterxml.jackson.core.JsonParser parser,
        com.fasterxml.jackson.databind.DeserializationContext context)
        throws IOException {
      var place = parser.getParsingContext();
      return parser.currentName() + place.pathAsPointer() + place.getEntryCount();
    }
  }

  /** Casts the parser's codec, as many that are written for Jackson 2 do. */
  static final class CustomDeserializer2 extends JsonDeserializer<Custom> {
    @Override
    public Custom deserialize(
        com.fasterxml.jackson.core.JsonParser parser,
        com.fasterxml.jackson.databind.DeserializationContext context)
        throws IOException {
      String place = parser.currentName() + " " + parser.getParsingContext().pathAsPointer();
      return new Custom(place + " " + ((ObjectMapper) parser.getCodec()).readTree(parser));
    }
  }
}
