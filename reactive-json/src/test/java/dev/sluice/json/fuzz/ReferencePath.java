package dev.sluice.json.fuzz;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The streamable part of RFC 9535, and RFC 6901, done the plain way: the grammar as regular
 * expressions, and selection as sets of nodes in a tree.
 */
final class ReferencePath {
  private static final String BLANKS = "[ \\t\\r\\n]*+";
  private static final String INTEGER = "(0|[1-9][0-9]*+)";
  private static final String ESCAPE =
      "\\\\(?:[bfnrt/\\\\]|u(?i:d[89ab]\\p{XDigit}{2})\\\\u(?i:d[c-f]\\p{XDigit}{2})"
          + "|u(?![dD][89a-fA-F])\\p{XDigit}{4})";
  private static final String LETTER = "A-Za-z_\\x{80}-\\x{10FFFF}";

  private static final Pattern SEGMENT = pattern(" (?:(\\.\\.)?\\[|(\\.)?\\.)");
  private static final Pattern SHORTHAND = pattern("[" + LETTER + "][0-9" + LETTER + "]*+");
  private static final Pattern WILDCARD = pattern("\\*");
  private static final Pattern QUOTED =
      pattern("(['\"])((?:(?!\\1)[^\\\\\\x00-\\x1F]|\\\\\\1|" + ESCAPE + ")*+)\\1");
  private static final Pattern SLICE = pattern("%1$s? : %1$s?(?: : %1$s?)?".formatted(INTEGER));
  private static final Pattern INDEX = pattern(INTEGER);
  private static final Pattern SPACE = pattern(" ");
  private static final Pattern COMMA = pattern(" ,");
  private static final Pattern CLOSE = pattern(" ]");
  private static final Pattern POINTER = pattern("(?:/(?:[^/~]|~[01])*+)*+");
  private static final JsonMapper MAPPER = new JsonMapper();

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

    private Stream<Node> children() {
      return value.isArray()
          ? IntStream.range(0, value.size()).mapToObj(i -> child(value.get(i), i))
          : value.properties().stream().map(member -> child(member.getValue(), member.getKey()));
    }

    private Node child(JsonNode child, Object key) {
      String step = key.toString().replace("~", "~0").replace("/", "~1");
      return new Node(child, key, pointer + "/" + step);
    }
  }

  private record Step(boolean descendant, Predicate<Object> takesKey) {}

  private final List<Step> steps = new ArrayList<>();
  private final String text;
  private final Matcher matcher;
  private int at = 1;

  private ReferencePath(String text) {
    this.text = text;
    this.matcher = SEGMENT.matcher(text);
  }

  /** The path, unless it is malformed or cannot be streamed. */
  static Optional<ReferencePath> parse(String text) {
    ReferencePath path = new ReferencePath(text);
    try {
      if (text.startsWith("$")) {
        path.readSegments();
      } else {
        path.readPointer();
      }
      return Optional.of(path);
    } catch (Malformed e) {
      return Optional.empty();
    }
  }

  /** The pointers of the nodes that this path selects. */
  Set<String> select(Node root) {
    List<Node> nodes = List.of(root);
    for (Step step : steps) {
      nodes =
          nodes.stream()
              .flatMap(node -> step.descendant ? node.andDescendants().stream() : Stream.of(node))
              .collect(Collectors.toMap(Node::pointer, node -> node, (first, same) -> first))
              .values()
              .stream()
              .flatMap(Node::children)
              .filter(child -> step.takesKey.test(child.key))
              .toList();
    }
    return nodes.stream().map(Node::pointer).collect(Collectors.toSet());
  }

  private void readPointer() {
    require(POINTER.matcher(text).matches());
    Stream.of(text.split("/", -1))
        .skip(1)
        .map(token -> token.replace("~1", "/").replace("~0", "~"))
        .forEach(name -> steps.add(new Step(false, key -> key.toString().equals(name))));
  }

  private void readSegments() {
    while (at < text.length()) {
      require(take(SEGMENT));
      boolean descendant = matcher.group(1) != null || matcher.group(2) != null;
      steps.add(new Step(descendant, matcher.group().endsWith("[") ? union() : shorthand()));
    }
  }

  private Predicate<Object> shorthand() {
    if (take(WILDCARD)) {
      return key -> true;
    }
    require(take(SHORTHAND));
    return matcher.group()::equals;
  }

  private Predicate<Object> union() {
    List<Predicate<Object>> selectors = new ArrayList<>();
    do {
      take(SPACE);
      selectors.add(selector());
    } while (take(COMMA));
    require(take(CLOSE));
    return key -> selectors.stream().anyMatch(selector -> selector.test(key));
  }

  private Predicate<Object> selector() {
    if (take(WILDCARD)) {
      return key -> true;
    } else if (take(QUOTED)) {
      String inside = matcher.group(2);
      String json = matcher.group(1).equals("'") ? requote(inside) : inside;
      return MAPPER.readValue('"' + json + '"', String.class)::equals;
    } else if (take(SLICE)) {
      long start = integer(1, 0);
      long end = integer(2, Long.MAX_VALUE);
      long step = integer(3, 1);
      return key ->
          key instanceof Integer i && step > 0 && i >= start && i < end && (i - start) % step == 0;
    }
    require(take(INDEX));
    long index = integer(1, 0);
    return key -> key instanceof Integer i && i == index;
  }

  /** Between single quotes every single quote is escaped, and no double quote is. */
  private static String requote(String inside) {
    return inside.replace("\\'", "'").replace("\"", "\\\"");
  }

  private long integer(int group, long absent) {
    if (matcher.group(group) == null) {
      return absent;
    }
    BigInteger value = new BigInteger(matcher.group(group));
    require(value.bitLength() <= 53);
    return value.longValue();
  }

  private boolean take(Pattern pattern) {
    boolean there = matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    at = there ? matcher.end() : at;
    return there;
  }

  /** A space stands for any white space. */
  private static Pattern pattern(String regex) {
    return Pattern.compile(regex.replace(" ", BLANKS));
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new Malformed();
    }
  }

  private static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
