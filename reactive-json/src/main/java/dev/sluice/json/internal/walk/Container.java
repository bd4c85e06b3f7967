package dev.sluice.json.internal.walk;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.CursorAccess;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * An object or array that a {@link Walk} is in, or else the top level. One is reused for each
 * depth.
 */
final class Container {
  static final long UNKNOWN = -1;

  /** An element that later ones have yet to decide, or that must keep its place behind one. */
  record Waiting(JsonRecord value, long index) {}

  /** What reads it: the input's own, or that of a record which it is in. */
  JsonTokenizer tokenizer;

  Cursor cursor;
  boolean isObject;

  /** Whether each child is a filter's candidate. */
  boolean filters;

  /** Whether an element may have to wait for later ones. */
  boolean looksAhead;

  /** How many elements have been begun. */
  long count;

  /** How many there are known to be, which may be one more. */
  long atLeast;

  long length;

  /** Whether its closing bracket has been read, although elements still wait. */
  boolean ended;

  private @Nullable Deque<Waiting> waiting;

  Container(JsonTokenizer tokenizer) {
    this.tokenizer = tokenizer;
    this.cursor = CursorAccess.of(tokenizer);
  }

  void open(JsonTokenizer reader, boolean object, int needs) {
    readWith(reader);
    isObject = object;
    filters = (needs & Automaton.FILTERS) != 0;
    looksAhead = !object && (needs & Automaton.LATER_ELEMENTS) != 0;
    count = 0;
    atLeast = 0;
    length = UNKNOWN;
    ended = false;
  }

  /**
   * Stores the references only if they have changed, since each store costs a collector's barrier.
   */
  void readWith(JsonTokenizer reader) {
    if (tokenizer != reader) {
      tokenizer = reader;
      cursor = CursorAccess.of(reader);
    }
  }

  Deque<Waiting> waiting() {
    waiting = waiting == null ? new ArrayDeque<>() : waiting;
    return waiting;
  }

  /** The length by which an element that is decided may be judged. */
  long lengthSoFar() {
    return length == UNKNOWN ? atLeast : length;
  }
}
