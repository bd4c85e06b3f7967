package dev.sluice.json.internal.walk;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.query.Query;
import dev.sluice.json.internal.query.Segment;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.RecordAccess;
import dev.sluice.json.internal.scan.Pointer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives each match the values from its ancestors, and keeps it waiting while one may yet come.
 *
 * <p>For each match's path and each context, the walk follows two more paths: the part that they
 * share, whose matches are the ancestors, and the context's own.
 */
final class Contexts {
  /** What a record is taken to need besides its text allows for names this long. */
  private static final int SHORT_NAME = 32;

  private static final class Ancestor {
    final int depth;
    @Nullable JsonRecord value;
    boolean ended;

    Ancestor(int depth) {
      this.depth = depth;
    }

    boolean isSettled() {
      return ended || value != null;
    }
  }

  /** What is left of a path after the part that it shares. */
  private record Rest(int segments, boolean descends) {
    static Rest of(Query query, int shared) {
      List<Segment> rest = query.segments().subList(shared, query.segments().size());
      return new Rest(rest.size(), rest.stream().anyMatch(Segment::descendant));
    }

    /** Whether it can lead from an ancestor to a value at this depth. */
    boolean spans(Ancestor ancestor, int depth) {
      return descends ? ancestor.depth + segments <= depth : ancestor.depth + segments == depth;
    }
  }

  /**
   * One context of one path.
   *
   * @param open the ancestors that the walk is in, innermost first
   */
  private record Link(
      ContextPath context,
      int path,
      int ancestorPath,
      int contextPath,
      Rest toMatch,
      Rest toContext,
      Deque<Ancestor> open) {}

  private record Waiting(Match match, Map<String, Ancestor> ancestors) {}

  private final List<Link> links = new ArrayList<>();
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private final HeldBytes waitingBytes;
  private final Consumer<Match> receiver;
  private List<Pointer> lastSteps = List.of();

  /** Adds the paths that it needs to {@code queries}, which has those of the matches. */
  Contexts(
      List<ContextPath> contexts,
      List<NamedQuery> paths,
      List<Query> queries,
      Cursor cursor,
      Consumer<Match> receiver) {
    this.waitingBytes = new HeldBytes(cursor, "matches that wait for their context");
    this.receiver = receiver;
    for (ContextPath context : contexts) {
      Query own = context.path().query();
      int contextPath = queries.size();
      queries.add(own);
      for (int path = 0; path < paths.size(); path++) {
        int shared = context.sharedWith(paths.get(path));
        Rest toMatch = Rest.of(paths.get(path).query(), shared);
        links.add(
            new Link(
                context,
                path,
                queries.size(),
                contextPath,
                toMatch,
                Rest.of(own, shared),
                new ArrayDeque<>()));
        queries.add(
            new Query(
                /* fromRoot= */ true, own.segments().subList(0, shared), own.filtersUseRoot()));
      }
    }
  }

  /** Whether the walk's value is a context that is still missing, or may be its own. */
  boolean wants(Walk walk) {
    return links.stream()
        .anyMatch(
            link ->
                matches(walk, link.contextPath)
                    && (link.toContext.segments == 0
                        || link.open.stream()
                            .anyMatch(ancestor -> lacks(link, ancestor, walk.depth()))));
  }

  void valueBegan(Walk walk) {
    for (Link link : links) {
      if (matches(walk, link.ancestorPath)) {
        link.open.push(new Ancestor(walk.depth()));
      }
      if (matches(walk, link.contextPath)) {
        for (Ancestor ancestor : link.open) {
          if (lacks(link, ancestor, walk.depth())) {
            ancestor.value = requireNonNull(walk.held()).withPath(link.context.path().text());
            release();
            if (!waiting.isEmpty()) {
              waitingBytes.add(ancestor.value);
            }
          }
        }
      }
    }
  }

  void valueEnded(int depth) {
    for (Link link : links) {
      if (!link.open.isEmpty() && link.open.element().depth == depth) {
        link.open.pop().ended = true;
      }
    }
    release();
  }

  void add(int path, Match match, int depth) {
    Map<String, Ancestor> ancestors = new LinkedHashMap<>();
    for (Link link : links) {
      if (link.path == path) {
        Ancestor nearest =
            link.open.stream()
                .filter(open -> link.toMatch.spans(open, depth))
                .findFirst()
                .orElseThrow();
        ancestors.put(link.context.label(), nearest);
      }
    }
    waiting.add(new Waiting(match.alone(), ancestors));
    release();
    if (!waiting.isEmpty()) {
      waitingBytes.add(match.value(), lengthOfNewNames(match.value()));
    }
  }

  /** A pointer holds on to its names, most of which it shares with the one before. */
  private long lengthOfNewNames(JsonRecord value) {
    List<Pointer> steps = RecordAccess.valueOf(value).pointer().steps();
    long length = 0;
    for (int i = 0; i < steps.size(); i++) {
      String name = steps.get(i).name();
      boolean shared = i < lastSteps.size() && steps.get(i).equals(lastSteps.get(i));
      length += shared || name == null || name.length() <= SHORT_NAME ? 0 : name.length();
    }
    lastSteps = steps;
    return length;
  }

  /** Matches keep their order, so one may also wait behind another. */
  private void release() {
    while (!waiting.isEmpty()
        && waiting.element().ancestors.values().stream().allMatch(Ancestor::isSettled)) {
      Waiting first = waiting.remove();
      Map<String, JsonRecord> values = new LinkedHashMap<>();
      first.ancestors.forEach(
          (label, ancestor) -> {
            if (ancestor.value != null) {
              values.put(label, ancestor.value);
            }
          });
      receiver.accept(first.match.withContext(Collections.unmodifiableMap(values)));
    }
    if (waiting.isEmpty()) {
      waitingBytes.clear();
    }
  }

  private static boolean lacks(Link link, Ancestor ancestor, int depth) {
    return ancestor.value == null && link.toContext.spans(ancestor, depth);
  }

  private static boolean matches(Walk walk, int path) {
    for (int i = 0; i < walk.states.count(); i++) {
      if (walk.states.path(i) == path && walk.states.isMatch(i)) {
        return true;
      }
    }
    return false;
  }
}
