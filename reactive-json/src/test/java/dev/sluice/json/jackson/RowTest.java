package dev.sluice.json.jackson;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

class RowTest {
  private static final List<String> NAMES = List.of("a", "b", "c", "d", "x", "y");
  private static final Columns COLUMNS = new Columns(NAMES.subList(0, 4));

  @Test
  void objectNodeBehavesAsItDoesOverALinkedHashMap() {
    Random random = new Random(5);
    for (int round = 0; round < 500; round++) {
      ObjectNode ours = new ObjectNode(JsonNodeFactory.instance, new Row(COLUMNS));
      ObjectNode usual = new ObjectNode(JsonNodeFactory.instance, new LinkedHashMap<>());
      for (int step = 0; step < 12; step++) {
        Function<ObjectNode, Object> action = action(random);

        assertThat(action.apply(ours)).isEqualTo(action.apply(usual));
        assertThat(List.copyOf(ours.properties())).isEqualTo(List.copyOf(usual.properties()));
        assertThat(ours.equals(usual) && usual.equals(ours)).isTrue();
        assertThat(ours.hashCode()).isEqualTo(usual.hashCode());
      }
    }
  }

  private static Function<ObjectNode, Object> action(Random random) {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    JsonNode value = IntNode.valueOf(random.nextInt(3));
    return switch (random.nextInt(18)) {
      case 0 -> node -> node.remove(name);
      case 1 -> node -> node.get(name);
      case 2 -> node -> node.putIfAbsent(name, value);
      case 3 -> node -> node.retain(name, "b", "x").toString();
      case 4 -> node -> node.removeIf(value::equals).size();
      case 5 -> node -> node.removeAll().size();
      case 6 -> node -> node.deepCopy().toString();
      case 7 -> node -> node.properties().stream().map(member -> replace(member, value)).toList();
      case 8 -> node -> node.without(List.of(name, "y")).toString();
      case 9 -> node -> views(node).map(view -> view.spliterator().characteristics()).toList();
      default -> node -> node.replace(name, value);
    };
  }

  private static Stream<Collection<?>> views(ObjectNode node) {
    return Stream.of(node.properties(), node.propertyNames(), node.values());
  }

  private static List<JsonNode> replace(Map.Entry<String, JsonNode> member, JsonNode value) {
    return List.of(member.setValue(value), member.getValue());
  }
}
