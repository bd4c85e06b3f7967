package dev.sluice.json.fuzz;

import static dev.sluice.json.fuzz.ReferenceText.pattern;
import static dev.sluice.json.fuzz.ReferenceText.require;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * RFC 9535 and RFC 6901 done the plain way: the grammar as regular expressions, and selection as
 * lists of nodes in a tree.
 */
final class ReferencePath {
  private static final String INTEGER = "(0|-?[1-9][0-9]*+)";
  private static final String LETTER = "A-Za-z_\\x{80}-\\x{10FFFF}";

  private static final Pattern SEGMENT = pattern(" (?:(\\.\\.)?\\[|(\\.)?\\.)");
  private static final Pattern SHORTHAND = pattern("[" + LETTER + "][0-9" + LETTER + "]*+");
  private static final Pattern WILDCARD = pattern("\\*");
  private static final Pattern FILTER = pattern("\\? ");
  private static final Pattern SLICE = pattern("%1$s? : %1$s?(?: : %1$s?)?".formatted(INTEGER));
  private static final Pattern INDEX = pattern(INTEGER);
  private static final Pattern SPACE = pattern(" ");
  private static final Pattern COMMA = pattern(" ,");
  private static final Pattern CLOSE = pattern(" ]");
  private static final Pattern POINTER = pattern("(?:/(?:[^/~]|~[01])*+)*+");

  /** A value, with the name or index that it has in its parent. */
  record Node(JsonNode value, Object key, String pointer) {
    static Node root(JsonNode value) {
      return new Node(value, "", "");
    }

    /** This node and all below it, in document order. */
    List<Node> andDescendants() {
      List<Node> all = new ArrayList<>(List.of(this));
      children().forEach(child -> all.addAll(child.andDescendants()));
      return all;
    }

    Stream<Node> children() {
      return value.isArray()
          ? IntStream.range(0, value.size()).mapToObj(i -> child(value.get(i), i))
          : value.properties().stream().map(member -> child(member.getValue(), member.getKey()));
    }

    private Node child(JsonNode child, Object key) {
      String step = key.toString().replace("~", "~0").replace("/", "~1");
      return new Node(child, key, pointer + "/" + step);
    }
  }

  /** Whether a child is taken, given its parent and the root. */
  private interface Selector {
    boolean takes(Node child, Node parent, Node root);
  }

  private record Step(boolean descendant, List<Selector> selectors) {}

  private final List<Step> steps = new ArrayList<>();
  private boolean singular = true;

  private ReferencePath() {}

  /** The path, unless it is malformed. */
  static Optional<ReferencePath> parse(String path) {
    try {
      if (!path.startsWith("$")) {
        return Optional.of(pointer(path));
      }
      ReferenceText text = new ReferenceText(path.substring(1));
      return Optional.of(segments(text)).filter(parsed -> text.isAtEnd());
    } catch (ReferenceText.Malformed e) {
      return Optional.empty();
    }
  }

  static ReferencePath segments(ReferenceText text) {
    ReferencePath path = new ReferencePath();
    while (text.take(SEGMENT)) {
      boolean descendant = text.group(1) != null || text.group(2) != null;
      List<Selector> selectors =
          text.group(0).endsWith("[") ? path.union(text) : List.of(path.shorthand(text));
      path.steps.add(new Step(descendant, selectors));
      path.singular &= !descendant && selectors.size() == 1;
    }
    return path;
  }

  boolean isSingular() {
    return singular;
  }

  /** The pointers of the nodes that this path selects. */
  Set<String> select(Node root) {
    return select(root, root).stream().map(Node::pointer).collect(Collectors.toSet());
  }

  /** A node comes as often as the RFC has it. */
  List<Node> select(Node from, Node root) {
    List<Node> nodes = List.of(from);
    for (Step step : steps) {
      List<Node> children = new ArrayList<>();
      for (Node node : nodes) {
        for (Node parent : step.descendant ? node.andDescendants() : List.of(node)) {
          for (Selector selector : step.selectors) {
            parent
                .children()
                .filter(child -> selector.takes(child, parent, root))
                .forEach(children::add);
          }
        }
        ReferenceFilter.assume(children.size() < 10_000);
      }
      nodes = children;
    }
    return nodes;
  }

  private static ReferencePath pointer(String text) {
    require(POINTER.matcher(text).matches());
    ReferencePath path = new ReferencePath();
    Stream.of(text.split("/", -1))
        .skip(1)
        .map(token -> token.replace("~1", "/").replace("~0", "~"))
        .forEach(
            name ->
                path.steps.add(
                    new Step(
                        false,
                        List.of((child, parent, root) -> child.key.toString().equals(name)))));
    return path;
  }

  private Selector shorthand(ReferenceText text) {
    if (text.take(WILDCARD)) {
      singular = false;
      return (child, parent, root) -> true;
    }
    require(text.take(SHORTHAND));
    return named(text.group(0));
  }

  private static Selector named(String name) {
    return (child, parent, root) -> child.key.equals(name);
  }

  private List<Selector> union(ReferenceText text) {
    List<Selector> selectors = new ArrayList<>();
    do {
      text.take(SPACE);
      selectors.add(selector(text));
    } while (text.take(COMMA));
    require(text.take(CLOSE));
    return selectors;
  }

  private Selector selector(ReferenceText text) {
    String name = text.takeQuoted();
    if (name != null) {
      return named(name);
    } else if (text.take(SLICE)) {
      singular = false;
      Long start = integer(text.group(1));
      Long end = integer(text.group(2));
      Long step = integer(text.group(3));
      return (child, parent, root) ->
          child.key instanceof Integer i
              && slice(start, end, step == null ? 1 : step, parent.value.size()).contains((long) i);
    } else if (text.take(INDEX)) {
      long index = integer(text.group(1));
      return (child, parent, root) ->
          child.key instanceof Integer i && i == normal(index, parent.value.size());
    }
    singular = false;
    if (text.take(WILDCARD)) {
      return (child, parent, root) -> true;
    }
    require(text.take(FILTER));
    BiPredicate<Node, Node> filter = new ReferenceFilter(text).or();
    return (child, parent, root) -> filter.test(child, root);
  }

  /** The algorithm of section 2.3.4.2.2. */
  private static List<Long> slice(Long start, Long end, long step, long length) {
    long from = start != null ? normal(start, length) : step >= 0 ? 0 : length - 1;
    long to = end != null ? normal(end, length) : step >= 0 ? length : -1;
    List<Long> indexes = new ArrayList<>();
    for (long i = Math.max(from, 0); step > 0 && i < Math.min(to, length); i += step) {
      indexes.add(i);
    }
    for (long i = Math.min(from, length - 1); step < 0 && i > Math.max(to, -1); i += step) {
      indexes.add(i);
    }
    return indexes;
  }

  private static long normal(long index, long length) {
    return index >= 0 ? index : length + index;
  }

  private static Long integer(String digits) {
    require(digits == null || new BigInteger(digits).abs().bitLength() <= 53);
    return digits == null ? null : Long.valueOf(digits);
  }
}
