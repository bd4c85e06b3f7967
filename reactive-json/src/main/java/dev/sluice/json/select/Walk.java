package dev.sluice.json.select;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.CursorAccess;
import dev.sluice.json.internal.tape.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Steers one tokenizer through its input: into the containers that may hold a match, past those
 * that cannot, and up to the next value to take whole.
 *
 * <p>Each open container has a sorted set of {@link Automaton} states. The sets lie end to end in
 * one array, followed by that of the value about to be read.
 */
final class Walk {
  /** As a container's next index: it is an object. */
  private static final long OBJECT = -1;

  private enum Action {
    UNDECIDED,
    SKIP,
    LOOK,
    TAKE
  }

  /** Whether its input is itself a match, or a part of one. */
  final boolean insideMatch;

  private final JsonTokenizer tokenizer;
  private final Cursor cursor;
  private final Automaton automaton;
  private final int[] rootStates;

  private int[] states;
  private int statesEnd;

  /** By depth, where the set of a value at that depth starts. */
  private int[] setStarts = new int[8];

  /** By depth, the index of the next element of the container at that depth. */
  private long[] nextIndexes = new long[8];

  private int depth;
  private Action action = Action.UNDECIDED;

  Walk(JsonTokenizer tokenizer, Automaton automaton, int[] rootStates, boolean insideMatch) {
    this.insideMatch = insideMatch;
    this.tokenizer = tokenizer;
    this.cursor = CursorAccess.of(tokenizer);
    this.automaton = automaton;
    this.rootStates = rootStates;
    this.states = Arrays.copyOf(rootStates, 2 * automaton.size());
  }

  /** The states of the value that {@link #next} has just given, in order. */
  int stateCount() {
    return statesEnd - setStarts[depth];
  }

  int state(int index) {
    return states[setStarts[depth] + index];
  }

  /** The next value that had to be taken whole, or null if the input so far holds no more. */
  @Nullable JsonRecord next() {
    while (action != Action.UNDECIDED || decide()) {
      int kind = act();
      if (kind == Kind.NEED_INPUT || kind == Kind.END) {
        return null;
      }
      Action done = action;
      action = Action.UNDECIDED;
      if (kind == Kind.END_ARRAY) {
        depth--;
      } else if (done == Action.TAKE) {
        return tokenizer.record();
      } else if (done == Action.LOOK) {
        enter(kind);
      }
    }
    return null;
  }

  /** Finds the states of the next value, and from them what to do. False means: more input. */
  private boolean decide() {
    while (depth > 0 && nextIndexes[depth - 1] == OBJECT) {
      int kind = cursor.nextUnconverted();
      if (kind == Kind.NEED_INPUT) {
        return false;
      } else if (kind == Kind.NAME) {
        break;
      }
      depth--;
    }
    if (depth == 0) {
      statesEnd = rootStates.length;
    } else {
      stepToChild();
    }
    action = stateCount() == 0 ? Action.SKIP : Action.LOOK;
    for (int i = setStarts[depth]; i < statesEnd; i++) {
      action = automaton.isComplete(states[i]) ? Action.TAKE : action;
    }
    return true;
  }

  private void stepToChild() {
    long index = nextIndexes[depth - 1];
    nextIndexes[depth - 1] += index == OBJECT ? 0 : 1;
    statesEnd = setStarts[depth];
    for (int i = setStarts[depth - 1]; i < setStarts[depth]; i++) {
      Segment segment = automaton.segment(states[i]);
      if (segment.descendant()) {
        add(states[i]);
      }
      if (index == OBJECT ? segment.takesMember(cursor) : segment.takesElement(index)) {
        add(states[i] + 1);
      }
    }
  }

  /** States come in order, so a repeat can only be of the last one. */
  private void add(int state) {
    if (statesEnd == setStarts[depth] || states[statesEnd - 1] != state) {
      states[statesEnd++] = state;
    }
  }

  private int act() {
    if (action == Action.LOOK) {
      int kind = cursor.peek();
      // No match may leave a record that could yet turn out to be bad.
      if (depth == 0 && cursor.canSkipBadRecord()) {
        action = Action.TAKE;
      } else if (kind == Kind.START_OBJECT || (kind == Kind.START_ARRAY && mayMatchInArray())) {
        return cursor.nextUnconverted();
      } else if (kind == Kind.NEED_INPUT || kind == Kind.END) {
        return kind;
      } else {
        action = Action.SKIP;
      }
    }
    return action == Action.TAKE ? cursor.nextRecord() : cursor.skipValue();
  }

  private boolean mayMatchInArray() {
    for (int i = setStarts[depth]; i < statesEnd; i++) {
      Segment segment = automaton.segment(states[i]);
      if (segment.descendant() || !segment.slices().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private void enter(int kind) {
    if (depth + 1 == setStarts.length) {
      setStarts = Arrays.copyOf(setStarts, 2 * setStarts.length);
      nextIndexes = Arrays.copyOf(nextIndexes, setStarts.length);
    }
    if (states.length < statesEnd + automaton.size()) {
      states = Arrays.copyOf(states, 2 * (statesEnd + automaton.size()));
    }
    nextIndexes[depth++] = kind == Kind.START_OBJECT ? OBJECT : 0;
    setStarts[depth] = statesEnd;
  }
}
