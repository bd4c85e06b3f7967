package dev.sluice.json.select;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the values that some paths match out of JSON that arrives in chunks, without Reactor.
 *
 * <pre>{@code
 * JsonSelector selector = JsonSelector.create(options, List.of(JsonPath.compile("$.items[*]")));
 * selector.feed(chunk);
 * for (JsonRecord item = selector.poll(); item != null; item = selector.poll()) {
 *   System.out.println(item);
 * }
 * }</pre>
 *
 * <p>Matches come in document order, each as soon as it closes; those nested in another follow it.
 * A value comes once for each path that matches it. Paths apply to every top-level value, and the
 * framing is {@link Framing#SEQUENCE} unless set. A selector is for one input and one thread at a
 * time.
 */
public final class JsonSelector {
  private final JsonTokenizer tokenizer;
  private final Automaton automaton;
  private final Walk input;

  /** Walks through values that have been taken whole and may hold more matches, innermost first. */
  private final Deque<Walk> nested = new ArrayDeque<>(0);

  /** One value, once for each path that matched it. */
  private final Deque<JsonRecord> ready = new ArrayDeque<>(1);

  private boolean readyIsNested;

  private JsonSelector(JsonOptions options, List<JsonPath> paths) {
    tokenizer = JsonTokenizer.create(options.framing(options.framing().orElse(Framing.SEQUENCE)));
    automaton = new Automaton(paths);
    input = new Walk(tokenizer, automaton, automaton.starts(), /* insideMatch= */ false);
  }

  /** Returns a selector for one or more paths, which share one pass over the input. */
  public static JsonSelector create(JsonOptions options, List<JsonPath> paths) {
    if (paths.isEmpty()) {
      throw new IllegalArgumentException("paths must not be empty");
    }
    return new JsonSelector(options, paths);
  }

  /**
   * Takes all the remaining bytes of {@code chunk}. They are copied, so the caller may reuse or
   * release it at once.
   *
   * @throws IllegalStateException after {@link #endOfInput()}
   */
  public void feed(ByteBuffer chunk) {
    tokenizer.feed(chunk);
  }

  /** Declares that nothing more will be fed. Poll once more after this, until there is nothing. */
  public void endOfInput() {
    tokenizer.endOfInput();
  }

  /**
   * Returns about how much memory the input takes up here, not counting matches that have closed.
   */
  public long heldBytes() {
    return tokenizer.heldBytes();
  }

  /**
   * Returns the next match, or null if the input fed so far holds no more.
   *
   * @throws JsonException if the input is malformed, is truncated or passes a limit
   */
  public @Nullable JsonRecord poll() {
    while (ready.isEmpty()) {
      Walk walk = nested.isEmpty() ? input : nested.element();
      JsonRecord value = walk.next();
      if (value != null) {
        sortOut(value, walk);
      } else if (nested.poll() == null) {
        return null;
      }
    }
    return ready.remove();
  }

  /** Returns whether the match last polled lies inside an earlier one. */
  public boolean isNested() {
    return readyIsNested;
  }

  private void sortOut(JsonRecord value, Walk walk) {
    readyIsNested = walk.insideMatch;
    int[] unfinished = new int[walk.stateCount()];
    int count = 0;
    for (int i = 0; i < unfinished.length; i++) {
      int state = walk.state(i);
      if (automaton.isComplete(state)) {
        ready.add(value.withPath(automaton.path(state)));
      } else {
        unfinished[count++] = state;
      }
    }
    if (count > 0
        && (value.kind() == JsonKind.START_OBJECT || value.kind() == JsonKind.START_ARRAY)) {
      boolean insideMatch = walk.insideMatch || !ready.isEmpty();
      nested.push(
          new Walk(value.tokenizer(), automaton, Arrays.copyOf(unfinished, count), insideMatch));
    }
  }
}
