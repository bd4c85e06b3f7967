package dev.sluice.json.internal.query;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.query.Filter.Operand;
import dev.sluice.json.internal.query.Node.Children;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tests one stream's candidates. Its methods throw {@link WorkBudget.Exhausted}. */
public final class FilterEvaluator {
  /** What a filter can ask of a query's result. */
  private static final class Found {
    @Nullable Node first;
    long count;
  }

  private final WorkBudget work;

  /** The results of queries from the root, which are the same for every candidate under it. */
  private final IdentityHashMap<Query, Found> ofRoot = new IdentityHashMap<>(0);

  private @Nullable Node root;
  private @Nullable Patterns patterns;

  public FilterEvaluator(WorkBudget work) {
    this.work = work;
  }

  /** Sets what {@code $} stands for. */
  public void setRoot(Node value) {
    root = value;
    ofRoot.clear();
  }

  public boolean passesAny(List<Filter> filters, Node candidate) {
    for (Filter filter : filters) {
      if (passes(filter, candidate)) {
        return true;
      }
    }
    return false;
  }

  private boolean passes(Filter filter, Node at) {
    work.spend(WorkBudget.STEP);
    if (filter instanceof Filter.Equal equal) {
      return Comparisons.equal(valueOf(equal.left(), at), valueOf(equal.right(), at), work);
    } else if (filter instanceof Filter.Less less) {
      Node left = valueOf(less.left(), at);
      Node right = valueOf(less.right(), at);
      return Comparisons.less(left, right, work)
          || (less.orEqual() && Comparisons.equal(left, right, work));
    } else if (filter instanceof Filter.Exists exists) {
      return find(exists.query(), at, 1).count > 0;
    } else if (filter instanceof Filter.Not not) {
      return !passes(not.term(), at);
    } else if (filter instanceof Filter.Or or) {
      return passesAny(or.terms(), at);
    } else if (filter instanceof Filter.And and) {
      return and.terms().stream().allMatch(term -> passes(term, at));
    }
    return fits((Filter.Regex) filter, at);
  }

  private boolean fits(Filter.Regex regex, Node at) {
    Node text = valueOf(regex.text(), at);
    Node pattern = valueOf(regex.pattern(), at);
    if (text == null
        || pattern == null
        || text.type() != Node.Type.STRING
        || pattern.type() != Node.Type.STRING) {
      return false;
    }
    patterns = patterns == null ? new Patterns(work) : patterns;
    return patterns.fits(regex, pattern.text(work), text.text(work));
  }

  private @Nullable Node valueOf(Operand operand, Node at) {
    if (operand instanceof Filter.Literal literal) {
      return literal.value();
    } else if (operand instanceof Filter.At singular) {
      return find(singular.query(), at, 1).first;
    } else if (operand instanceof Filter.Value value) {
      Found found = find(value.query(), at, 2);
      return found.count == 1 ? found.first : null;
    } else if (operand instanceof Filter.Count count) {
      return Node.of(Long.toString(find(count.query(), at, Long.MAX_VALUE).count));
    }
    return lengthOf(valueOf(((Filter.Length) operand).of(), at));
  }

  private @Nullable Node lengthOf(@Nullable Node node) {
    if (node != null && node.type() == Node.Type.STRING) {
      String text = node.text(work);
      return Node.of(Integer.toString(text.codePointCount(0, text.length())));
    }
    return node != null && node.isContainer() ? Node.of(Long.toString(node.size(work))) : null;
  }

  /** Runs a query until it has found {@code enough}, which is always the same for one query. */
  private Found find(Query query, Node at, long enough) {
    Found known = query.fromRoot() ? ofRoot.get(query) : null;
    if (known != null) {
      return known;
    }
    Found found = new Found();
    select(
        query.segments(),
        0,
        query.fromRoot() ? requireNonNull(root) : at,
        node -> {
          work.spend(WorkBudget.STEP);
          found.first = found.first == null ? node : found.first;
          return ++found.count < enough;
        });
    if (query.fromRoot()) {
      ofRoot.put(query, found);
    }
    return found;
  }

  /** Shows the receiver what the segments from {@code index} on select, until it returns false. */
  private boolean select(List<Segment> segments, int index, Node node, Predicate<Node> receiver) {
    if (index == segments.size()) {
      return receiver.test(node);
    } else if (!node.isContainer()) {
      return true;
    } else if (!selectChildren(segments, index, node, receiver)) {
      return false;
    }
    return !segments.get(index).descendant() || selectBelow(segments, index, node, receiver);
  }

  /** Uses a stack of its own, since the input decides how deep this goes. */
  private boolean selectBelow(
      List<Segment> segments, int index, Node node, Predicate<Node> receiver) {
    Deque<Children> open = new ArrayDeque<>();
    open.push(node.children(work));
    while (!open.isEmpty()) {
      Node child = open.element().next() ? open.element().value() : null;
      if (child == null) {
        open.pop();
      } else if (child.isContainer()) {
        if (!selectChildren(segments, index, child, receiver)) {
          return false;
        }
        open.push(child.children(work));
      }
    }
    return true;
  }

  private boolean selectChildren(
      List<Segment> segments, int index, Node parent, Predicate<Node> receiver) {
    Segment segment = segments.get(index);
    boolean isArray = parent.type() == Node.Type.ARRAY;
    if (isArray && !segment.looksInArrays()) {
      return true;
    }
    long length = isArray && segment.needsLaterElements() ? parent.size(work) : Long.MAX_VALUE;
    Children children = parent.children(work);
    for (long at = 0; children.next(); at++) {
      work.spend(segment.names().size() + segment.slices().size());
      int times =
          segment.wildcards()
              + (isArray ? timesIndexed(segment, at, length) : timesNamed(segment, children));
      for (Filter filter : segment.filters()) {
        times += passes(filter, children.value()) ? 1 : 0;
      }
      for (; times > 0; times--) {
        if (!select(segments, index + 1, children.value(), receiver)) {
          return false;
        }
      }
    }
    return true;
  }

  private static int timesIndexed(Segment segment, long index, long length) {
    int times = 0;
    for (Slice slice : segment.slices()) {
      times += slice.contains(index, length) ? 1 : 0;
    }
    return times;
  }

  private static int timesNamed(Segment segment, Children member) {
    int times = 0;
    for (String name : segment.names()) {
      times += member.hasName(name) ? 1 : 0;
    }
    return times;
  }
}
