package dev.sluice.json.internal.scan;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import dev.sluice.json.internal.value.StringDecoder;
import dev.sluice.json.internal.value.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The open objects and arrays, the place reached in each, and what may come next: all that a JSON
 * Pointer needs. It follows the tape only when it is asked to, passing over whatever has closed.
 *
 * <p>A name is remembered as its index in the window, which costs one store. It becomes a string
 * only if a pointer is wanted, or if the window is about to drop it.
 */
public final class Nesting {
  /** As an object's place: the name is in {@link #names}, or there is none yet. */
  private static final long SAVED = -1;

  // A frame packs an outer container's place, a flag and the state to go back to.
  private static final int STATE_MASK = 0xF;
  private static final int LINKED = 0x10;
  private static final int PLACE_SHIFT = 5;

  private static final int INITIAL_DEPTH = 8;
  private static final @Nullable String[] NO_NAMES = {};
  private static final Pointer[] NO_LINKS = {};

  private final Window window;
  private long[] frames = new long[INITIAL_DEPTH];

  /** By depth, the current name of each object whose place is {@link #SAVED}. */
  private @Nullable String[] names = NO_NAMES;

  /** For each frame flagged {@link #LINKED}, the pointer of the container that it opened. */
  private Pointer[] links = NO_LINKS;

  /** No name or link is kept for a level deeper than this. */
  private int deepestKept;

  private long heldBytes;
  private Pointer root = Pointer.ROOT;

  /** One of {@link State}. */
  public int state = State.ROOT;

  public int depth;

  /** In an array, the element's index. In an object, where the text of its quoted name starts. */
  private long place;

  public Nesting(Window window) {
    this.window = window;
  }

  /** Leaves every container, and takes the top level to be at {@code pointer}. */
  public void startAt(Pointer pointer) {
    root = pointer;
    depth = 0;
    state = State.ROOT;
  }

  /** Opens the containers on the way to {@code pointer}, and stands before its value. */
  public void reopen(Pointer pointer) {
    for (Pointer step : pointer.steps()) {
      String name = step.name();
      state = State.afterValue(state);
      enter(name == null ? Kind.START_ARRAY : Kind.START_OBJECT);
      if (name == null) {
        place = step.index();
        state = State.ELEMENT;
      } else {
        setName(name);
        state = State.MEMBER_VALUE;
      }
    }
  }

  /** Takes in the entries from {@code from} up to {@code to}. */
  public void follow(Tape tape, int from, int to) {
    for (int at = from; at < to; at += Tape.STEP) {
      if (at >= tape.flatFrom && state == State.AFTER_ELEMENT) {
        place += (to - at) / Tape.STEP;
        break;
      }
      int kind = tape.kindAt(at);
      if (kind == Kind.NAME) {
        place = tape.startAt(at) + 1L;
        state = State.AFTER_NAME;
      } else if (Kind.closes(kind)) {
        leave();
      } else if (kind != Kind.PART) {
        place += state == State.AFTER_ELEMENT ? 1 : 0;
        state = State.afterValue(state);
        int last = tape.lastOfValue(at);
        if (last == Tape.NONE || last >= to) {
          enter(kind);
          if (last == Tape.NONE) {
            tape.leaveOpen(at);
          }
        } else {
          at = last;
        }
      }
    }
  }

  /** Takes in the comma or colon that is due, or whatever stands between top-level values. */
  public void passSeparator() {
    switch (state) {
      case State.AFTER_ELEMENT -> {
        place++;
        state = State.ELEMENT;
      }
      case State.AFTER_NAME -> state = State.MEMBER_VALUE;
      case State.AFTER_MEMBER -> state = State.NAME;
      case State.AFTER_ROOT -> state = State.ROOT;
      default -> {}
    }
  }

  private void enter(int kind) {
    if (depth == frames.length) {
      frames = Arrays.copyOf(frames, 2 * depth);
    }
    frames[depth++] = (place << PLACE_SHIFT) | state;
    place = kind == Kind.START_ARRAY ? 0 : SAVED;
    state = kind == Kind.START_ARRAY ? State.FIRST_ELEMENT : State.FIRST_NAME;
  }

  private void leave() {
    long frame = frames[--depth];
    place = frame >> PLACE_SHIFT;
    state = (int) frame & STATE_MASK;
  }

  /** Whether the container at {@code level}, which has another open inside it, is an object. */
  public boolean isObjectAt(int level) {
    return (frames[level] & STATE_MASK) == State.AFTER_MEMBER;
  }

  /** Sets the innermost object's current name. */
  public void setName(String name) {
    save(depth, name);
    place = SAVED;
  }

  /** The innermost object's current name. */
  public String name() {
    return name(depth, place);
  }

  /** Copies out the names that are still in the window. */
  public void saveNames() {
    for (int level = 1; level < depth; level++) {
      long frame = frames[level];
      if ((frame & STATE_MASK) == State.AFTER_MEMBER && frame >> PLACE_SHIFT != SAVED) {
        save(level, name(level, frame >> PLACE_SHIFT));
        frames[level] = frame | (SAVED << PLACE_SHIFT);
      }
    }
    if (State.isInObject(state) && place != SAVED) {
      setName(name());
    }
    dropClosedAndCount();
  }

  /** About how much memory the saved names took when the window was last compacted. */
  public long heldBytes() {
    return heldBytes;
  }

  private void dropClosedAndCount() {
    heldBytes = 0;
    for (int level = 1; level <= deepestKept; level++) {
      String name = level < names.length ? names[level] : null;
      if (name != null && level > depth) {
        names[level] = null;
      } else if (name != null) {
        heldBytes += 2L * name.length();
      }
      if (level >= depth && level < links.length) {
        links[level] = Pointer.ROOT;
      }
    }
    deepestKept = Math.min(deepestKept, depth);
  }

  /** The pointer of the token just read. */
  public Pointer pointer() {
    return state == State.FIRST_ELEMENT || State.wantsName(state) ? container() : current();
  }

  /** The pointer of the value about to be read or, between values, of their container. */
  public Pointer pointerAhead() {
    return State.wantsValue(state) ? current() : container();
  }

  /** The pointer of the innermost container. */
  private Pointer container() {
    if (links.length < depth) {
      links = Arrays.copyOf(links, frames.length);
    }
    deepestKept = Math.max(deepestKept, depth);
    int level = depth;
    while (level > 1 && (frames[level - 1] & LINKED) == 0) {
      level--;
    }
    Pointer pointer = level > 1 ? links[level - 1] : root;
    for (; level < depth; level++) {
      long frame = frames[level];
      pointer = step(pointer, level, (int) frame & STATE_MASK, frame >> PLACE_SHIFT);
      links[level] = pointer;
      frames[level] = frame | LINKED;
    }
    return pointer;
  }

  /** The pointer of the current element or member, or of the top-level value. */
  private Pointer current() {
    return depth == 0 ? root : step(container(), depth, state, place);
  }

  private Pointer step(Pointer container, int level, int state, long place) {
    return State.isInObject(state)
        ? container.member(name(level, place))
        : container.element(place);
  }

  private String name(int level, long place) {
    return place == SAVED ? requireNonNull(names[level]) : quotedName(level, (int) place);
  }

  private String quotedName(int level, int start) {
    byte[] bytes = window.bytes;
    int end = Words.endOfPlainText(bytes, start);
    String last = level < names.length ? names[level] : null;
    if (last != null && bytes[end] == '"' && Text.equalsAscii(last, bytes, start, end - start)) {
      return last;
    }
    while (bytes[end] != '"') {
      end = Words.endOfPlainText(bytes, end + (bytes[end] == '\\' ? 2 : 1));
    }
    return requireNonNull(StringDecoder.textOf(bytes, start, end));
  }

  private void save(int level, String name) {
    if (level >= names.length) {
      names = Arrays.copyOf(names, frames.length + 1);
    }
    names[level] = name;
    deepestKept = Math.max(deepestKept, level);
  }
}
