package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The open objects and arrays, and the place reached in each: all that a JSON Pointer needs.
 *
 * <p>A name is remembered as its index in the window, which costs one store. It becomes a string
 * only if a pointer is wanted, or if the window is about to drop it.
 */
final class Nesting {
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
  private final int maxDepth;
  private long[] frames;

  /** By depth, the current name of each object whose place is {@link #SAVED}. */
  private @Nullable String[] names = NO_NAMES;

  /** For each frame flagged {@link #LINKED}, the pointer of the container that it opened. */
  private Pointer[] links = NO_LINKS;

  /** No name or link is kept for a level deeper than this. */
  private int deepestKept;

  private long heldBytes;
  private Pointer root = Pointer.ROOT;

  int depth;

  /** In an array, the element's index. In an object, where the text of its quoted name starts. */
  long place;

  Nesting(Window window, int maxDepth) {
    this.window = window;
    this.maxDepth = maxDepth;
    this.frames = new long[Math.min(INITIAL_DEPTH, maxDepth)];
  }

  /** Leaves every container, and takes the top level to be at {@code pointer}. */
  void startAt(Pointer pointer) {
    root = pointer;
    depth = 0;
  }

  boolean isFull() {
    return depth == frames.length;
  }

  /** Makes room to go deeper, or returns false at the limit. */
  boolean grow() {
    frames = Arrays.copyOf(frames, Math.min(depth * 2, maxDepth));
    return !isFull();
  }

  /** Enters the container that {@code bracket} opens, and returns the first state inside it. */
  int enter(int bracket, int stateAfter) {
    frames[depth++] = (place << PLACE_SHIFT) | stateAfter;
    place = bracket == '[' ? 0 : SAVED;
    return bracket == '[' ? State.FIRST_ELEMENT : State.FIRST_NAME;
  }

  /** Leaves the innermost container, and returns the state that follows it. */
  int leave() {
    long frame = frames[--depth];
    place = frame >> PLACE_SHIFT;
    return (int) frame & STATE_MASK;
  }

  /** Whether the container at {@code level}, which has another open inside it, is an object. */
  boolean isObjectAt(int level) {
    return (frames[level] & STATE_MASK) == State.AFTER_MEMBER;
  }

  /** Sets the innermost object's current name. */
  void setName(String name) {
    save(depth, name);
    place = SAVED;
  }

  /** The innermost object's current name. */
  String name() {
    return name(depth, place);
  }

  /** Copies out the names that are still in the window. */
  void saveNames(int state) {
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
  long heldBytes() {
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

  /** The pointer of the innermost container. */
  Pointer container() {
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
  Pointer current(int state) {
    return depth == 0 ? root : step(container(), depth, state, place);
  }

  private Pointer step(Pointer container, int level, int state, long place) {
    return State.isInObject(state)
        ? container.member(name(level, place))
        : container.element(place);
  }

  private String name(int level, long place) {
    return place == SAVED
        ? requireNonNull(names[level])
        : Text.quotedName(window.bytes, (int) place);
  }

  private void save(int level, String name) {
    if (level >= names.length) {
      names = Arrays.copyOf(names, frames.length + 1);
    }
    names[level] = name;
    deepestKept = Math.max(deepestKept, level);
  }
}
