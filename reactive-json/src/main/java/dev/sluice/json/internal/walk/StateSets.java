package dev.sluice.json.internal.walk;

import dev.sluice.json.internal.query.FilterEvaluator;
import dev.sluice.json.internal.query.Node;
import dev.sluice.json.internal.query.Segment;
import dev.sluice.json.internal.read.Cursor;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sorted set of {@link Automaton} states of each open container, and of the current value. They
 * lie end to end in one array.
 */
public final class StateSets {
  private final Automaton automaton;
  private final FilterEvaluator filters;
  private int[] states;

  // The innermost container's set ends where the value's begins.
  private int containerStart;
  private int valueStart;
  private int valueEnd;

  /** For each open container, where the set of the one around it starts. */
  private int[] outerStarts = new int[8];

  private int depth;

  StateSets(Automaton automaton, FilterEvaluator filters) {
    this.automaton = automaton;
    this.filters = filters;
    this.states = new int[2 * automaton.size()];
  }

  /** How many states the current value has. */
  public int count() {
    return valueEnd - valueStart;
  }

  /** The index of the path that one of them belongs to. They come in the order of the paths. */
  public int path(int index) {
    return automaton.path(states[valueStart + index]);
  }

  /** Whether that path matches the value, rather than only leading into it. */
  public boolean isMatch(int index) {
    return automaton.isComplete(states[valueStart + index]);
  }

  /** Whether any path leads into the value. */
  boolean leadsOn() {
    for (int i = valueStart; i < valueEnd; i++) {
      if (!automaton.isComplete(states[i])) {
        return true;
      }
    }
    return false;
  }

  /** What the paths that lead into the value need of it, as the {@link Automaton}'s flags. */
  int needs() {
    int needs = 0;
    for (int i = valueStart; i < valueEnd; i++) {
      needs |= automaton.needs(states[i]);
    }
    return needs;
  }

  void stepToRoot() {
    System.arraycopy(automaton.starts, 0, states, 0, automaton.starts.length);
    valueEnd = automaton.starts.length;
  }

  /** Steps to the member whose name is the cursor's current token, where there is no filter. */
  void stepToMember(Cursor cursor) {
    valueEnd = valueStart;
    for (int i = containerStart; i < valueStart; i++) {
      Segment segment = automaton.segment(states[i]);
      List<String> names = segment.names();
      boolean taken = segment.wildcards() > 0;
      for (int n = 0; n < names.size() && !taken; n++) {
        taken = cursor.textEquals(names.get(n));
      }
      follow(states[i], segment, taken);
    }
  }

  void stepToMember(String name, @Nullable Node candidate) {
    valueEnd = valueStart;
    for (int i = containerStart; i < valueStart; i++) {
      Segment segment = automaton.segment(states[i]);
      follow(
          states[i],
          segment,
          segment.wildcards() > 0 || segment.names().contains(name) || passes(segment, candidate));
    }
  }

  void stepToElement(long index, long length, @Nullable Node candidate) {
    valueEnd = valueStart;
    for (int i = containerStart; i < valueStart; i++) {
      Segment segment = automaton.segment(states[i]);
      follow(states[i], segment, segment.takesElement(index, length) || passes(segment, candidate));
    }
  }

  /** Whether an element's states are the same for every length from {@code atLeast} on. */
  boolean isDecided(long index, long atLeast) {
    for (int i = containerStart; i < valueStart; i++) {
      if (!automaton.segment(states[i]).isDecided(index, atLeast)) {
        return false;
      }
    }
    return true;
  }

  private boolean passes(Segment segment, @Nullable Node candidate) {
    return candidate != null && filters.passesAny(segment.filters(), candidate);
  }

  private void follow(int state, Segment segment, boolean taken) {
    // States come in order, so a repeat can only be of the last one.
    if (segment.descendant() && (valueEnd == valueStart || states[valueEnd - 1] != state)) {
      states[valueEnd++] = state;
    }
    if (taken) {
      states[valueEnd++] = state + 1;
    }
  }

  /** Makes the value the innermost container, with the states that lead into it. */
  void enter() {
    if (depth == outerStarts.length) {
      outerStarts = Arrays.copyOf(outerStarts, 2 * depth);
    }
    outerStarts[depth++] = containerStart;
    containerStart = valueStart;
    for (int i = containerStart; i < valueEnd; i++) {
      if (!automaton.isComplete(states[i])) {
        states[valueStart++] = states[i];
      }
    }
    valueEnd = valueStart;
    if (states.length < valueStart + automaton.size()) {
      states = Arrays.copyOf(states, 2 * (valueStart + automaton.size()));
    }
  }

  void leave() {
    valueStart = containerStart;
    valueEnd = valueStart;
    containerStart = outerStarts[--depth];
  }
}
