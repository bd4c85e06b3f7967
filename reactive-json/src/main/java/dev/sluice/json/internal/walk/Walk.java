package dev.sluice.json.internal.walk;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.query.FilterEvaluator;
import dev.sluice.json.internal.query.Node;
import dev.sluice.json.internal.query.WorkBudget;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.CursorAccess;
import dev.sluice.json.internal.read.RecordAccess;
import dev.sluice.json.internal.read.ResumePoint;
import dev.sluice.json.internal.scan.Pointer;
import dev.sluice.json.internal.tape.Kind;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the input in document order, and stops before each value with the paths that match
 * it or lead into it. The caller then has it entered, skipped or held, or reads it itself.
 *
 * <p>Some values must be held before their paths are known: a filter's candidate, or an element
 * that is counted from the end. The walk then goes on inside the record, and the caller need not
 * care.
 */
public final class Walk {
  /** Why {@link #next} has returned. */
  public enum Stop {
    NEED_INPUT,
    END,
    /** A value is next. The caller must say what is to become of it. */
    VALUE,
    /** The value that the caller had skipped is over. */
    SKIPPED,
    /** The container that the caller had entered is over. */
    CLOSE
  }

  private enum Phase {
    BETWEEN_VALUES,
    AFTER_NAME,
    /** Over a value that no path leads to. */
    PASSING,
    /** A value that must be whole before its paths are known. */
    HOLDING_CANDIDATE,
    /** An element that must wait for later ones. */
    HOLDING_ELEMENT,
    /** A value whose paths are known. */
    HOLDING,
    SKIPPING
  }

  /** Those of the value that {@link Stop#VALUE} is before. */
  public final StateSets states;

  private final JsonTokenizer input;
  private final Cursor inputCursor;
  private final Automaton automaton;
  private final WorkBudget work = new WorkBudget();
  private final FilterEvaluator filters = new FilterEvaluator(work);
  private final HeldBytes waitingBytes;

  /** If this is set, it is shown each name, and the walk stops at values that no path leads to. */
  private @Nullable Consumer<Cursor> names;

  private @Nullable Container[] containers = new Container[8];
  private Container container;
  private int depth;
  private Phase phase = Phase.BETWEEN_VALUES;

  // The current value.
  private int kind;
  private String name = "";
  private @Nullable JsonRecord held;

  /** The record that was cut from the input itself, while the walk is at it or in it. */
  private @Nullable JsonRecord outermost;

  public Walk(JsonTokenizer input, Automaton automaton) {
    this.input = input;
    this.inputCursor = CursorAccess.of(input);
    this.automaton = automaton;
    this.states = new StateSets(automaton, filters);
    this.waitingBytes = new HeldBytes(inputCursor, "elements to count from the end");
    this.container = new Container(input);
    containers[0] = container;
  }

  /** Has the walk stop at every value, and show each member's name before that. */
  public void visitAll(Consumer<Cursor> nameReceiver) {
    names = nameReceiver;
  }

  /** Begins in the midst of the input. No container that is open there can have been held. */
  void resumeAt(ResumePoint point) {
    inputCursor.resumeAt(point);
    states.stepToRoot();
    for (Pointer step : point.pointer().steps()) {
      String member = step.name();
      open(input, /* object= */ member != null);
      if (member == null) {
        container.count =
            point.afterValue() || !step.equals(point.pointer()) ? step.index() + 1 : step.index();
        states.stepToElement(step.index(), step.index() + 1, null);
      } else {
        name = member;
        states.stepToMember(member, null);
      }
    }
    phase = container.isObject && !point.afterValue() ? Phase.AFTER_NAME : Phase.BETWEEN_VALUES;
  }

  public Stop next() {
    Stop stop;
    do {
      stop =
          switch (phase) {
            case BETWEEN_VALUES ->
                container.isObject ? nextMember() : depth == 0 ? nextRoot() : nextElement();
            case AFTER_NAME -> memberValue();
            case PASSING, SKIPPING -> pass();
            case HOLDING_CANDIDATE, HOLDING_ELEMENT, HOLDING -> take();
          };
    } while (stop == null);
    return stop;
  }

  /**
   * Goes on to the next value of a wanted kind that the walk's only path matches. It stops there,
   * for input, or at the end.
   */
  public Stop nextMatch(IntPredicate wantedKinds) {
    while (true) {
      Stop stop = next();
      if (stop == Stop.NEED_INPUT || stop == Stop.END) {
        return stop;
      } else if (stop != Stop.VALUE) {
        continue;
      }
      // A path's complete state is its last.
      if (wantedKinds.test(kind) && states.isMatch(states.count() - 1)) {
        return stop;
      } else if (mayMatchInside()) {
        enter();
      } else {
        skip();
      }
    }
  }

  /** How many containers are open around the value, or the one that has just closed. */
  public int depth() {
    return depth;
  }

  /** The kind of the value's first token, or for a number any kind of number. */
  public int kind() {
    return kind;
  }

  /** The value, if it has been taken whole. */
  public @Nullable JsonRecord held() {
    return held;
  }

  /** Whether the value is a container in which a path may yet match. */
  public boolean mayMatchInside() {
    return kind == Kind.START_OBJECT
        ? states.leadsOn()
        : kind == Kind.START_ARRAY && (states.needs() & Automaton.LOOKS_IN_ARRAYS) != 0;
  }

  /** Has the value taken whole. The walk then stops before it again. */
  public void hold() {
    phase = Phase.HOLDING;
  }

  public void skip() {
    phase = Phase.SKIPPING;
  }

  /** The value must be an object or an array. */
  public void enter() {
    JsonRecord whole = held;
    JsonTokenizer reader = whole == null ? container.tokenizer : whole.tokenizer();
    open(reader, kind == Kind.START_OBJECT);
    container.cursor.nextUnconverted();
    if (whole != null && container.looksAhead) {
      container.length = Node.of(whole).size(WorkBudget.unlimited());
      container.looksAhead = false;
    }
    phase = Phase.BETWEEN_VALUES;
  }

  /**
   * Returns a cursor from which the caller must read the value, all of it, before the walk goes on.
   */
  public Cursor read() {
    phase = Phase.BETWEEN_VALUES;
    return held == null ? container.cursor : CursorAccess.of(held.tokenizer());
  }

  /** Whether the caller has asked for the value that is being taken whole. */
  boolean isHoldingForCaller() {
    return phase == Phase.HOLDING && !mustHold();
  }

  @Nullable JsonRecord outermost() {
    return outermost;
  }

  /** About how much memory the input takes up here. */
  public long heldBytes() {
    return input.heldBytes() + waitingBytes.total();
  }

  private void open(JsonTokenizer reader, boolean object) {
    if (++depth == containers.length) {
      containers = Arrays.copyOf(containers, 2 * depth);
    }
    Container inner = containers[depth];
    if (inner == null) {
      inner = new Container(reader);
      containers[depth] = inner;
    }
    inner.open(reader, object, states.needs());
    container = inner;
    states.enter();
  }

  private Stop close() {
    container.readWith(input); // It lets go of a record that it was in.
    container = requireNonNull(containers[--depth]);
    states.leave();
    return Stop.CLOSE;
  }

  private @Nullable Stop nextRoot() {
    forgetValue();
    kind = container.cursor.peek();
    if (kind == Kind.NEED_INPUT || kind == Kind.END) {
      return kind == Kind.END ? Stop.END : Stop.NEED_INPUT;
    }
    states.stepToRoot();
    return arrive();
  }

  private @Nullable Stop nextMember() {
    forgetValue();
    Cursor cursor = container.cursor;
    while (true) {
      int token = cursor.nextUnconverted();
      if (token != Kind.NAME) {
        return token == Kind.NEED_INPUT ? Stop.NEED_INPUT : close();
      } else if (container.filters) {
        name = requireNonNull(cursor.text());
      } else {
        states.stepToMember(cursor);
      }
      if (names != null) {
        names.accept(cursor);
      }
      if (names != null || container.filters || states.count() > 0) {
        phase = Phase.AFTER_NAME;
        return memberValue();
      } else if (cursor.skipValue() == Kind.NEED_INPUT) {
        phase = Phase.PASSING;
        return Stop.NEED_INPUT;
      }
    }
  }

  private @Nullable Stop memberValue() {
    kind = container.cursor.peek();
    if (kind == Kind.NEED_INPUT) {
      return Stop.NEED_INPUT;
    }
    return container.filters ? begin(Phase.HOLDING_CANDIDATE) : arrive();
  }

  private @Nullable Stop nextElement() {
    forgetValue();
    Container array = container;
    if (array.looksAhead && isFirstWaitingDecided()) {
      Container.Waiting first = array.waiting().remove();
      waitingBytes.remove(first.value());
      return arriveWith(first.value(), first.index());
    } else if (array.ended) {
      return close();
    }
    kind = array.cursor.peek();
    if (kind == Kind.NEED_INPUT) {
      return Stop.NEED_INPUT;
    } else if (!Kind.startsValue(kind)) {
      array.cursor.nextUnconverted();
      array.ended = true;
      array.length = array.count;
      return null;
    }
    array.atLeast = array.count + 1;
    if (array.looksAhead && isFirstWaitingDecided()) {
      return null; // It leaves before this one comes in.
    }
    long index = array.count++;
    boolean decided = !array.looksAhead || states.isDecided(index, array.atLeast);
    boolean behindOthers = array.looksAhead && !array.waiting().isEmpty();
    if (!decided || array.filters) {
      return begin(decided && !behindOthers ? Phase.HOLDING_CANDIDATE : Phase.HOLDING_ELEMENT);
    }
    states.stepToElement(index, array.lengthSoFar(), null);
    return behindOthers && isWanted() ? begin(Phase.HOLDING_ELEMENT) : arrive();
  }

  private boolean isFirstWaitingDecided() {
    Container.Waiting first = container.waiting().peek();
    return first != null && (container.ended || states.isDecided(first.index(), container.atLeast));
  }

  private boolean isWanted() {
    return names != null || states.count() > 0;
  }

  /** The value's states are known. */
  private @Nullable Stop arrive() {
    if (!isWanted()) {
      return begin(Phase.PASSING);
    }
    return held == null && mustHold() ? begin(Phase.HOLDING) : Stop.VALUE;
  }

  /** Nothing may leave a record that could yet turn out to be bad. */
  private boolean mustHold() {
    return (depth == 0 && (automaton.usesRoot || inputCursor.holdsTopLevelValues()))
        || (kind == Kind.START_ARRAY && (states.needs() & Automaton.LENGTH) != 0)
        || !Kind.startsValue(kind); // Reading it will say what is wrong.
  }

  private @Nullable Stop begin(Phase next) {
    phase = next;
    return null;
  }

  private @Nullable Stop pass() {
    if (held == null && container.cursor.skipValue() == Kind.NEED_INPUT) {
      return Stop.NEED_INPUT;
    }
    boolean asked = phase == Phase.SKIPPING;
    phase = Phase.BETWEEN_VALUES;
    return asked ? Stop.SKIPPED : null;
  }

  private @Nullable Stop take() {
    int first = container.cursor.nextRecord();
    if (first == Kind.NEED_INPUT) {
      return Stop.NEED_INPUT;
    } else if (first == Kind.END) { // All that was left were bad records.
      return begin(Phase.BETWEEN_VALUES);
    }
    JsonRecord value = container.tokenizer.record();
    if (phase == Phase.HOLDING_ELEMENT) {
      waitingBytes.add(value);
      container.waiting().add(new Container.Waiting(value, container.count - 1));
      return begin(Phase.BETWEEN_VALUES);
    } else if (phase == Phase.HOLDING_CANDIDATE) {
      return arriveWith(value, container.count - 1);
    }
    setHeld(value);
    if (depth == 0 && automaton.usesRoot) {
      filters.setRoot(Node.of(value));
    }
    return Stop.VALUE;
  }

  /** Finds the states of a child that is whole. */
  private @Nullable Stop arriveWith(JsonRecord value, long index) {
    setHeld(value);
    Node candidate = container.filters ? Node.of(value) : null;
    try {
      if (container.isObject) {
        states.stepToMember(name, candidate);
      } else {
        states.stepToElement(index, container.lengthSoFar(), candidate);
      }
    } catch (WorkBudget.Exhausted e) {
      throw inputCursor.toException(
          RecordAccess.valueOf(value).exceeded(new Mismatch(e.expected, "more", null)));
    }
    return arrive();
  }

  private void setHeld(JsonRecord value) {
    held = value;
    kind = RecordAccess.valueOf(value).kind();
    if (container.tokenizer == input) {
      outermost = value;
      work.grant(value.length());
    }
  }

  private void forgetValue() {
    if (held != null) {
      held = null;
    }
    if (outermost != null && container.tokenizer == input) {
      outermost = null;
    }
  }
}
