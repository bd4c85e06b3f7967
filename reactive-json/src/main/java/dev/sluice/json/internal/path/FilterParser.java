package dev.sluice.json.internal.path;

import dev.sluice.json.internal.query.Filter;
import dev.sluice.json.internal.query.Filter.Operand;
import dev.sluice.json.internal.query.IRegexp;
import dev.sluice.json.internal.query.Node;
import dev.sluice.json.internal.query.Query;
import dev.sluice.json.internal.write.Output;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a filter's logical expression, and checks its types (RFC 9535 sections 2.3.5 and 2.4). */
final class FilterParser {
  private static final Pattern CONSTANT =
      Pattern.compile("-?(?:0|[1-9][0-9]*+)(?:\\.[0-9]++)?+(?:[eE][-+]?[0-9]++)?+|true|false|null");
  private static final Pattern CALL = Pattern.compile("[a-z][a-z0-9_]*+\\(");
  private static final Pattern REGEX_CALL = Pattern.compile("(?:match|search)\\(");

  /** Where one starts like another, the longer comes first. */
  private static final List<String> COMPARISONS = List.of("==", "!=", "<=", ">=", "<", ">");

  private static final boolean HAS_RE2 =
      FilterParser.class.getClassLoader().getResource("com/google/re2j/Pattern.class") != null;

  private final PathText text;
  private final PathParser paths;

  FilterParser(PathText text, PathParser paths) {
    this.text = text;
    this.paths = paths;
  }

  Filter or() {
    List<Filter> terms = new ArrayList<>();
    do {
      terms.add(and());
    } while (text.takeSpaced("||"));
    return terms.size() == 1 ? terms.get(0) : new Filter.Or(List.copyOf(terms));
  }

  private Filter and() {
    List<Filter> terms = new ArrayList<>();
    do {
      terms.add(text.takeSpaced("!") ? new Filter.Not(test()) : testOrComparison());
    } while (text.takeSpaced("&&"));
    return terms.size() == 1 ? terms.get(0) : new Filter.And(List.copyOf(terms));
  }

  /** Reads what can follow a {@code !}. */
  private Filter test() {
    int start = text.at;
    if (atQuery()) {
      return new Filter.Exists(paths.query());
    }
    String call = text.take(REGEX_CALL);
    if (call == null && !text.take('(')) {
      throw text.refuse("expected a query, match, search or '('");
    }
    open();
    Filter test = call == null ? or() : regex(start, /* whole= */ call.equals("match("));
    close();
    return test;
  }

  private Filter testOrComparison() {
    int start = text.at;
    if (text.peek() == '(' || text.take(REGEX_CALL) != null) {
      text.at = start;
      return test();
    }
    Query query = atQuery() ? paths.query() : null;
    Operand left = query == null ? operand() : new Filter.At(query);
    for (String comparison : COMPARISONS) {
      if (text.takeSpaced(comparison)) {
        return compare(query == null ? left : singular(query, start), comparison, operand());
      }
    }
    if (query == null || text.peek() == '=') {
      throw text.refuse("expected one of " + String.join(" ", COMPARISONS));
    }
    return new Filter.Exists(query);
  }

  private static Filter compare(Operand left, String comparison, Operand right) {
    return switch (comparison) {
      case "==" -> new Filter.Equal(left, right);
      case "!=" -> new Filter.Not(new Filter.Equal(left, right));
      case "<", "<=" -> new Filter.Less(left, right, comparison.endsWith("="));
      default -> new Filter.Less(right, left, comparison.endsWith("="));
    };
  }

  private Operand operand() {
    int start = text.at;
    if (atQuery()) {
      return singular(paths.query(), start);
    } else if (text.atQuote()) {
      return string(text.quotedName());
    }
    String call = text.take(CALL);
    if (call != null) {
      return call(call, start);
    }
    String constant = text.take(CONSTANT);
    if (constant == null) {
      throw text.refuse(
          "expected a query, a function, a number, a quoted string, true, false or null");
    }
    return new Filter.Literal(Node.of(constant));
  }

  private Operand call(String call, int start) {
    open();
    Operand result =
        switch (call) {
          case "length(" -> new Filter.Length(operand());
          case "count(" -> new Filter.Count(queryArgument());
          case "value(" -> new Filter.Value(queryArgument());
          case "match(", "search(" ->
              throw PathText.refuse(
                  start, "the result of this function is a test, and not a value");
          default ->
              throw PathText.refuse(
                  start, "the functions are length, count, value, match and search");
        };
    close();
    return result;
  }

  private Filter regex(int start, boolean whole) {
    if (!HAS_RE2) {
      throw PathText.refuse(start, "match and search need com.google.re2j:re2j on the class path");
    }
    Operand subject = operand();
    if (!text.takeSpaced(",")) {
      throw text.refuse("expected ',' and a pattern");
    }
    int patternStart = text.at;
    if (!text.atQuote()) {
      return new Filter.Regex(subject, operand(), whole);
    }
    String source = text.quotedName();
    IRegexp regexp = IRegexp.parse(source);
    if (regexp != null && regexp.isTooLarge()) {
      throw PathText.refuse(patternStart, "a pattern can have " + IRegexp.BOUNDS);
    }
    return new Filter.Regex(subject, string(source), whole);
  }

  private Query queryArgument() {
    if (!atQuery()) {
      throw text.refuse("expected a query, which starts with '@' or '$'");
    }
    return paths.query();
  }

  private static Operand singular(Query query, int start) {
    if (!query.isSingular()) {
      throw PathText.refuse(
          start, "a query that stands for a value can have only single names and indexes");
    }
    return new Filter.At(query);
  }

  private static Operand string(String content) {
    Output json = new Output();
    json.putQuoted(content);
    return new Filter.Literal(Node.of(StandardCharsets.UTF_8.decode(json.take()).toString()));
  }

  private boolean atQuery() {
    return text.peek() == '@' || text.peek() == '$';
  }

  private void open() {
    paths.nest();
    text.skipBlanks();
  }

  private void close() {
    text.skipBlanks();
    if (!text.take(')')) {
      throw text.refuse("expected ')'");
    }
    paths.unnest();
  }
}
