package dev.sluice.json.jackson;

import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonTokenizer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.deser.jackson.JsonNodeDeserializer;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Builds the tree that Jackson builds with its default settings. */
final class TreeShortcut extends JsonNodeDeserializer {
  /** Jackson builds whatever lies deeper, since it needs no stack for that. */
  private static final int MAX_RECURSION = 32;

  private static final int MAX_COLUMNS = 128;
  private static final int MAX_COLUMN_NAME = 64;

  /** One in this many records that do not fit sets new columns, so a mixed stream costs little. */
  private static final int STUBBORNNESS = 16;

  private final JsonNodeFactory nodes;
  private final int maxDepth;

  /** The names of an earlier record. Threads may race here, since any columns will do. */
  private Columns columns = Columns.NONE;

  private TreeShortcut(DeserializationContext context) {
    nodes = context.getNodeFactory();
    maxDepth = Math.min(MAX_RECURSION, context.streamReadConstraints().getMaxNestingDepth());
  }

  /** Returns null unless {@code stock} builds trees, and in the default way. */
  static @Nullable TreeShortcut replacing(
      ValueDeserializer<?> stock, DeserializationContext context) {
    boolean plain =
        stock.getClass() == JsonNodeDeserializer.class
            && context.getNodeFactory().getClass() == JsonNodeFactory.class
            && context.isEnabled(JsonNodeFeature.READ_NULL_PROPERTIES)
            && !context.isEnabled(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            && !context.isEnabled(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            && !context.isEnabled(DeserializationFeature.USE_BIG_INTEGER_FOR_INTS)
            && !context.isEnabled(DeserializationFeature.USE_LONG_FOR_INTS)
            && !context.isEnabled(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);
    return plain ? new TreeShortcut(context) : null;
  }

  @Override
  public JsonNode deserialize(JsonParser given, DeserializationContext context) {
    if (!(given instanceof TokenizerParser parser) || !parser.isExpectedStartObjectToken()) {
      return super.deserialize(given, context);
    }
    Row row = new Row(columns);
    JsonNode tree = object(parser, context, row);
    parser.show(JsonKind.END_OBJECT);
    if (!row.fitsItsColumns() && ThreadLocalRandom.current().nextInt(STUBBORNNESS) == 0) {
      learn(row.keySet());
    }
    return tree;
  }

  private void learn(Set<String> names) {
    if (names.size() <= MAX_COLUMNS
        && names.stream().allMatch(n -> n.length() <= MAX_COLUMN_NAME)) {
      columns = new Columns(names);
    }
  }

  private JsonNode object(
      TokenizerParser parser, DeserializationContext context, Map<String, JsonNode> members) {
    JsonTokenizer tokenizer = parser.tokenizer;
    while (tokenizer.next() == JsonKind.NAME) {
      members.put(parser.checkedName(), value(parser, context, tokenizer.next()));
    }
    return new ObjectNode(nodes, members);
  }

  private JsonNode array(TokenizerParser parser, DeserializationContext context) {
    ArrayNode elements = nodes.arrayNode();
    for (JsonKind kind; (kind = parser.tokenizer.next()) != JsonKind.END_ARRAY; ) {
      elements.add(value(parser, context, kind));
    }
    return elements;
  }

  private JsonNode value(TokenizerParser parser, DeserializationContext context, JsonKind kind) {
    JsonTokenizer tokenizer = parser.tokenizer;
    if (parser.isOrdinaryString(kind)) {
      return nodes.stringNode(tokenizer.text());
    } else if (parser.isOrdinaryInteger(kind)) {
      long value = tokenizer.longValue();
      return value == (int) value ? nodes.numberNode((int) value) : nodes.numberNode(value);
    } else if (kind == JsonKind.TRUE || kind == JsonKind.FALSE) {
      return nodes.booleanNode(kind == JsonKind.TRUE);
    } else if (parser.isOrdinaryDouble(kind)) {
      return nodes.numberNode(tokenizer.doubleValue());
    } else if (kind == JsonKind.NULL) {
      return nodes.nullNode();
    } else if (kind == JsonKind.START_ARRAY && tokenizer.depth() <= maxDepth) {
      return array(parser, context);
    } else if (kind == JsonKind.START_OBJECT && tokenizer.depth() <= maxDepth) {
      return object(parser, context, new LinkedHashMap<>());
    }
    parser.show(kind);
    return super.deserialize(parser, context);
  }
}
