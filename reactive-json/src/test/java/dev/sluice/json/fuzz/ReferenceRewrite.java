package dev.sluice.json.fuzz;

import dev.sluice.json.fuzz.ReferencePath.Node;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Rewrites a tree, given the pointers of what is to be dropped, masked and kept. */
record ReferenceRewrite(Set<String> dropped, Set<String> masked, Set<String> kept) {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  /** Returns null for a value that is left out. */
  JsonNode apply(Node node, boolean inKept) {
    boolean stays = inKept || kept.contains(node.pointer());
    if (dropped.contains(node.pointer())) {
      return null;
    } else if (masked.contains(node.pointer())) {
      return stays || (node.pointer().isEmpty() && node.value().isContainer())
          ? NODES.stringNode("***")
          : null;
    } else if (!node.value().isContainer()) {
      return stays ? node.value() : null;
    }
    JsonNode copy = node.value().isArray() ? NODES.arrayNode() : NODES.objectNode();
    for (Node child : node.children().toList()) {
      JsonNode value = apply(child, stays);
      if (value != null && copy instanceof ArrayNode array) {
        array.add(value);
      } else if (value != null) {
        ((ObjectNode) copy).set((String) child.key(), value);
      }
    }
    return stays || !copy.isEmpty() || node.pointer().isEmpty() ? copy : null;
  }
}
