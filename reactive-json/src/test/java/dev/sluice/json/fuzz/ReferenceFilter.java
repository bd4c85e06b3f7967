package dev.sluice.json.fuzz;

import static dev.sluice.json.fuzz.ReferenceText.pattern;
import static dev.sluice.json.fuzz.ReferenceText.require;

import dev.sluice.json.fuzz.ReferencePath.Node;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** A filter as a function of the candidate and the root. A null value is the RFC's Nothing. */
final class ReferenceFilter {
  /** The reference cannot say what is right. */
  static final class Beyond extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Pattern OR = pattern(" \\|\\| ");
  private static final Pattern AND = pattern(" && ");
  private static final Pattern NOT = pattern("! ");
  private static final Pattern OPEN = pattern("\\( ");
  private static final Pattern CLOSE = pattern(" \\)");
  private static final Pattern COMMA = pattern(" , ");
  private static final Pattern QUERY = pattern("[@$]");
  private static final Pattern COMPARISON = pattern(" (==|!=|<=|>=|<|>) ");
  private static final Pattern REGEX = pattern("(match|search)\\( ");
  private static final Pattern FUNCTION = pattern("(length|count|value)\\( ");
  private static final Pattern WORD = pattern("true|false|null");
  private static final Pattern NUMBER =
      pattern("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?([eE][-+]?[0-9]++)?");

  /** Patterns that mean the same to Java, once a dot is spelled out. */
  private static final Pattern PLAIN_PATTERN =
      Pattern.compile("(?:(?:[a-zé0-9.]|\\[\\^?a-z])[*+?]?|\\|){0,6}");

  private interface Operand extends BiFunction<Node, Node, JsonNode> {}

  private record Query(boolean fromRoot, ReferencePath path) {
    List<Node> select(Node at, Node root) {
      return path.select(fromRoot ? root : at, root);
    }

    JsonNode value(Node at, Node root) {
      List<Node> nodes = select(at, root);
      return nodes.size() == 1 ? nodes.get(0).value() : null;
    }
  }

  private final ReferenceText text;

  ReferenceFilter(ReferenceText text) {
    this.text = text;
  }

  static void assume(boolean holds) {
    if (!holds) {
      throw new Beyond();
    }
  }

  BiPredicate<Node, Node> or() {
    BiPredicate<Node, Node> first = and();
    return text.take(OR) ? first.or(or()) : first;
  }

  private BiPredicate<Node, Node> and() {
    BiPredicate<Node, Node> first = text.take(NOT) ? test().negate() : basic();
    return text.take(AND) ? first.and(and()) : first;
  }

  private BiPredicate<Node, Node> basic() {
    int start = text.at;
    boolean isTest =
        text.take(OPEN) || text.take(REGEX) || (query() != null && !text.take(COMPARISON));
    text.at = start;
    if (isTest) {
      return test();
    }
    Operand left = operand();
    require(text.take(COMPARISON));
    String comparison = text.group(1);
    Operand right = operand();
    return (at, root) -> compare(left.apply(at, root), comparison, right.apply(at, root));
  }

  private BiPredicate<Node, Node> test() {
    Query query = query();
    if (query != null) {
      return (at, root) -> !query.select(at, root).isEmpty();
    }
    BiPredicate<Node, Node> test;
    if (text.take(OPEN)) {
      test = or();
    } else {
      require(text.take(REGEX));
      boolean whole = text.group(1).equals("match");
      Operand subject = operand();
      require(text.take(COMMA));
      Operand pattern = operand();
      test = (at, root) -> fits(subject.apply(at, root), pattern.apply(at, root), whole);
    }
    require(text.take(CLOSE));
    return test;
  }

  private Query query() {
    return text.take(QUERY)
        ? new Query(text.group(0).equals("$"), ReferencePath.segments(text))
        : null;
  }

  private Operand operand() {
    Query query = query();
    if (query != null) {
      require(query.path.isSingular());
      return query::value;
    } else if (text.take(FUNCTION)) {
      Operand result = call(text.group(1));
      require(text.take(CLOSE));
      return result;
    }
    JsonNode literal = literal();
    return (at, root) -> literal;
  }

  private Operand call(String function) {
    if (function.equals("length")) {
      Operand argument = operand();
      return (at, root) -> length(argument.apply(at, root));
    }
    Query query = query();
    require(query != null);
    return function.equals("value")
        ? query::value
        : (at, root) -> NODES.numberNode(query.select(at, root).size());
  }

  private JsonNode literal() {
    String string = text.takeQuoted();
    if (string != null) {
      return NODES.stringNode(string);
    } else if (text.take(WORD)) {
      return text.group(0).equals("null")
          ? NODES.nullNode()
          : NODES.booleanNode(text.group(0).equals("true"));
    }
    require(text.take(NUMBER));
    assume(text.group(3) == null || text.group(3).length() < 9);
    return NODES.numberNode(new BigDecimal(text.group(0)));
  }

  private static JsonNode length(JsonNode value) {
    if (value != null && value.isString()) {
      return NODES.numberNode(value.asString().codePoints().count());
    }
    return value != null && value.isContainer() ? NODES.numberNode(value.size()) : null;
  }

  private static boolean fits(JsonNode subject, JsonNode pattern, boolean whole) {
    if (subject == null || pattern == null || !subject.isString() || !pattern.isString()) {
      return false;
    }
    assume(PLAIN_PATTERN.matcher(pattern.asString()).matches() && subject.asString().length() < 40);
    Matcher matcher =
        Pattern.compile(pattern.asString().replace(".", "[^\\n\\r]")).matcher(subject.asString());
    return whole ? matcher.matches() : matcher.find();
  }

  private static boolean compare(JsonNode left, String comparison, JsonNode right) {
    return switch (comparison) {
      case "==" -> equal(left, right);
      case "!=" -> !equal(left, right);
      case "<" -> less(left, right);
      case ">" -> less(right, left);
      case "<=" -> less(left, right) || equal(left, right);
      default -> less(right, left) || equal(left, right);
    };
  }

  private static boolean equal(JsonNode left, JsonNode right) {
    if (left == null || right == null) {
      return left == null && right == null;
    }
    return left.equals(
        (a, b) ->
            a.isNumber() && b.isNumber()
                ? a.decimalValue().compareTo(b.decimalValue())
                : a.equals(b) ? 0 : 1,
        right);
  }

  private static boolean less(JsonNode left, JsonNode right) {
    if (left != null && right != null && left.isString() && right.isString()) {
      return Arrays.compare(
              left.asString().codePoints().toArray(), right.asString().codePoints().toArray())
          < 0;
    }
    return left != null
        && right != null
        && left.isNumber()
        && right.isNumber()
        && left.decimalValue().compareTo(right.decimalValue()) < 0;
  }
}
