package dev.sluice.json.internal.query;

import dev.sluice.json.internal.query.Node.Children;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Equality and order by RFC 9535 section 2.3.5.2.2. Null stands for its Nothing. */
final class Comparisons {
  /** Allowed by an extension, and neither equal to anything nor in any order. */
  private static final String NOT_A_NUMBER = "NaN";

  /** A map's entry takes this much longer to make than a value does to pass over. */
  private static final int ENTRY_COST = 64;

  private Comparisons() {}

  static boolean equal(@Nullable Node left, @Nullable Node right, WorkBudget work) {
    if (left == null || right == null) {
      return left == null && right == null;
    } else if (!left.isContainer()) {
      return equalScalars(left, right, work);
    }
    // A stack of our own, since the input decides how deep this goes.
    Deque<Pairs> open = new ArrayDeque<>();
    Pair pair = new Pair(left, right);
    while (pair != null) {
      if (pair.left == null || pair.right == null || pair.left.type() != pair.right.type()) {
        return false;
      } else if (pair.left.isContainer()) {
        open.push(
            pair.left.type() == Node.Type.ARRAY
                ? elements(pair.left, pair.right, work)
                : members(pair.left, pair.right, work));
      } else if (!equalScalars(pair.left, pair.right, work)) {
        return false;
      }
      pair = null;
      while (!open.isEmpty() && (pair = open.element().next()) == null) {
        open.pop();
      }
    }
    return true;
  }

  static boolean less(@Nullable Node left, @Nullable Node right, WorkBudget work) {
    if (left == null || right == null || left.type() != right.type()) {
      return false;
    } else if (left.type() == Node.Type.STRING) {
      return compareCodePoints(left.text(work), right.text(work)) < 0;
    } else if (left.type() != Node.Type.NUMBER) {
      return false;
    }
    String a = left.text(work);
    String b = right.text(work);
    return areNumbers(a, b) && ExactNumber.of(a).compareTo(ExactNumber.of(b)) < 0;
  }

  private static boolean equalScalars(Node left, Node right, WorkBudget work) {
    if (left.type() != right.type()) {
      return false;
    }
    String a = left.text(work);
    String b = right.text(work);
    return left.type() == Node.Type.NUMBER
        ? areNumbers(a, b) && ExactNumber.of(a).equals(ExactNumber.of(b))
        : a.equals(b);
  }

  private static boolean areNumbers(String a, String b) {
    return !a.equals(NOT_A_NUMBER) && !b.equals(NOT_A_NUMBER);
  }

  /** Java's own order is by UTF-16 units, which puts an emoji before U+FFFD. */
  private static int compareCodePoints(String a, String b) {
    int at = 0;
    while (at < a.length() && at < b.length() && a.codePointAt(at) == b.codePointAt(at)) {
      at += Character.charCount(a.codePointAt(at));
    }
    return at < a.length() && at < b.length()
        ? a.codePointAt(at) - b.codePointAt(at)
        : a.length() - b.length();
  }

  /** Two children in the same place, of which one may be missing. */
  private record Pair(@Nullable Node left, @Nullable Node right) {}

  private interface Pairs {
    @Nullable Pair next();
  }

  private static Pairs elements(Node left, Node right, WorkBudget work) {
    Children lefts = left.children(work);
    Children rights = right.children(work);
    return () -> {
      Node a = lefts.next() ? lefts.value() : null;
      Node b = rights.next() ? rights.value() : null;
      return a == null && b == null ? null : new Pair(a, b);
    };
  }

  private static Pairs members(Node left, Node right, WorkBudget work) {
    Map<String, Node> lefts = byName(left, work);
    Map<String, Node> rights = byName(right, work);
    if (lefts.size() != rights.size()) {
      return () -> new Pair(left, null);
    }
    Iterator<Map.Entry<String, Node>> entries = lefts.entrySet().iterator();
    return () -> {
      Map.Entry<String, Node> member = entries.hasNext() ? entries.next() : null;
      return member == null ? null : new Pair(member.getValue(), rights.get(member.getKey()));
    };
  }

  private static Map<String, Node> byName(Node object, WorkBudget work) {
    Map<String, Node> members = new HashMap<>();
    for (Children children = object.children(work); children.next(); ) {
      work.spend(ENTRY_COST);
      members.putIfAbsent(children.name(), children.value());
    }
    return members;
  }
}
