package dev.sluice.json.internal.walk;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.error.Excerpt;
import dev.sluice.json.internal.query.Query;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.CursorAccess;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cuts out the values that some paths match, in document order. */
public final class Matcher {
  private static final int NONE = Integer.MAX_VALUE;

  private final JsonTokenizer input;
  private final Cursor cursor;
  private final List<NamedQuery> paths;
  private final Walk walk;
  private final @Nullable Contexts contexts;
  private final Deque<Match> ready = new ArrayDeque<>(1);

  /** The depth of the outermost match that the walk is in. */
  private int matchDepth = NONE;

  /** How many matches the walk's outermost record has had. */
  private long ordinal;

  /** How many of the first record's matches were given before the checkpoint. */
  private long given;

  private @Nullable JsonException failure;

  public Matcher(JsonOptions options, List<NamedQuery> paths, List<ContextPath> contextPaths) {
    this.input = JsonTokenizer.create(framed(options));
    this.cursor = CursorAccess.of(input);
    this.paths = paths;
    List<Query> queries = new ArrayList<>();
    paths.forEach(path -> queries.add(path.query()));
    this.contexts =
        contextPaths.isEmpty()
            ? null
            : new Contexts(contextPaths, paths, queries, cursor, ready::add);
    this.walk = new Walk(input, new Automaton(queries));
    cursor.adviseOnLongArray(this::adviceOnLongArray);
  }

  /** Paths apply to every top-level value, so there may be several unless the options say not. */
  public static JsonOptions framed(JsonOptions options) {
    return options.framing(options.framing().orElse(Framing.SEQUENCE));
  }

  /** Must come before anything is fed. */
  public void resumeAt(Checkpoint checkpoint) {
    walk.resumeAt(checkpoint.pointIn(cursor.settings().sourceName()));
    given = checkpoint.given();
  }

  public void feed(ByteBuffer chunk) {
    input.feed(chunk);
  }

  public void endOfInput() {
    input.endOfInput();
  }

  public long heldBytes() {
    return walk.heldBytes();
  }

  /** Returns the next match, or null if the input fed so far holds no more. */
  public @Nullable Match poll() {
    try {
      while (ready.isEmpty() && failure == null && step()) {}
    } catch (JsonException e) {
      failure = e;
    }
    if (ready.isEmpty() && failure != null) {
      throw failure;
    }
    return ready.poll();
  }

  private boolean step() {
    Walk.Stop stop = walk.next();
    if (stop == Walk.Stop.VALUE) {
      atValue();
    } else if (stop == Walk.Stop.NEED_INPUT || stop == Walk.Stop.END) {
      return false;
    } else {
      matchDepth = walk.depth() <= matchDepth ? NONE : matchDepth;
      if (contexts != null) {
        contexts.valueEnded(walk.depth());
      }
    }
    return true;
  }

  private void atValue() {
    JsonRecord value = walk.held();
    int matches = countMatches();
    if (value == null && (matches > 0 || (contexts != null && contexts.wants(walk)))) {
      walk.hold();
      return;
    }
    boolean goesIn = walk.mayMatchInside();
    if (contexts != null) {
      contexts.valueBegan(walk);
    }
    if (value != null) {
      emit(value, matches, goesIn);
    }
    if (goesIn) {
      matchDepth = matches > 0 ? Math.min(matchDepth, walk.depth()) : matchDepth;
      walk.enter();
    } else {
      walk.skip();
    }
  }

  private int countMatches() {
    int matches = 0;
    for (int i = 0; i < walk.states.count(); i++) {
      matches += isMatch(i) ? 1 : 0;
    }
    return matches;
  }

  private boolean isMatch(int state) {
    return walk.states.isMatch(state) && walk.states.path(state) < paths.size();
  }

  @SuppressWarnings("ReferenceEquality") // It asks whether this is that very record.
  private void emit(JsonRecord value, int matches, boolean goesIn) {
    JsonRecord outermost = requireNonNull(walk.outermost());
    boolean isOutermost = value == outermost;
    ordinal = isOutermost ? 0 : ordinal;
    for (int i = 0; matches > 0; i++) {
      if (isMatch(i)) {
        boolean last = --matches == 0 && isOutermost && !goesIn;
        int path = walk.states.path(i);
        ordinal++;
        add(
            path,
            new Match(
                value.withPath(paths.get(path).text()),
                Map.of(),
                matchDepth != NONE,
                outermost,
                last ? 0 : ordinal,
                cursor.isSeparated()));
      }
    }
  }

  private void add(int path, Match match) {
    if (given > 0) {
      given--;
    } else if (contexts != null) {
      contexts.add(path, match, walk.depth());
    } else {
      ready.add(match);
    }
  }

  private String adviceOnLongArray() {
    for (int i = 0; i < walk.states.count() && walk.isHoldingForCaller(); i++) {
      if (isMatch(i)) {
        String path = paths.get(walk.states.path(i)).text();
        return "to take this array's elements one at a time, select "
            + (path.startsWith("$")
                ? Excerpt.of(path, 200) + "[*]"
                : "with a JSONPath that ends in [*]");
      }
    }
    return "";
  }
}
