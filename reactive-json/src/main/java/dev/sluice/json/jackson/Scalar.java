package dev.sluice.json.jackson;

import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonTokenizer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.jdk.NumberDeserializers;
import tools.jackson.databind.deser.jdk.StringDeserializer;

/** A property that Jackson's own deserializer takes as it is, if its token is of the right kind. */
enum Scalar {
  STRING,
  INT,
  LONG,
  DOUBLE,
  BOOLEAN,
  OTHER;

  private static final Map<Class<?>, Scalar> BY_DESERIALIZER =
      Map.of(
          StringDeserializer.class, STRING,
          NumberDeserializers.IntegerDeserializer.class, INT,
          NumberDeserializers.LongDeserializer.class, LONG,
          NumberDeserializers.DoubleDeserializer.class, DOUBLE,
          NumberDeserializers.BooleanDeserializer.class, BOOLEAN);

  static Scalar of(SettableBeanProperty property) {
    return property.hasValueDeserializer() && !property.hasValueTypeDeserializer()
        ? BY_DESERIALIZER.getOrDefault(property.getValueDeserializer().getClass(), OTHER)
        : OTHER;
  }

  /** The value of the current token, or null if it is for Jackson to convert or refuse. */
  @Nullable Object read(TokenizerParser parser, JsonKind kind) {
    JsonTokenizer tokenizer = parser.tokenizer;
    if (this == STRING) {
      return parser.isOrdinaryString(kind) ? tokenizer.text() : null;
    } else if (this == BOOLEAN) {
      return kind == JsonKind.TRUE ? Boolean.TRUE : kind == JsonKind.FALSE ? Boolean.FALSE : null;
    } else if (this == DOUBLE) {
      return parser.isOrdinaryDouble(kind) ? tokenizer.doubleValue() : null;
    } else if (this == OTHER || !parser.isOrdinaryInteger(kind)) {
      return null;
    }
    long value = tokenizer.longValue();
    if (this == LONG) {
      return value;
    }
    return value == (int) value ? Integer.valueOf((int) value) : null;
  }
}
