package dev.sluice.json.internal.scan;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Pointer (RFC 6901) as an immutable chain of steps. Siblings share their parent, so making
 * one costs the same at any depth, and the text is built only for those who ask.
 */
public final class Pointer implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final Pointer ROOT = new Pointer(null, null, 0);

  private final @Nullable Pointer parent;

  /** A member's name or, where there is no parent, the text so far. */
  private final @Nullable String name;

  private final long index;

  private Pointer(@Nullable Pointer parent, @Nullable String name, long index) {
    this.parent = parent;
    this.name = name;
    this.index = index;
  }

  /** The pointer that {@code text} spells. */
  private static Pointer of(String text) {
    return new Pointer(null, text, 0);
  }

  public Pointer member(String name) {
    return new Pointer(this, name, 0);
  }

  public Pointer element(long index) {
    return new Pointer(this, null, index);
  }

  public boolean isRoot() {
    return parent == null;
  }

  /** The last step's name, unless that is an index. */
  public @Nullable String name() {
    return isRoot() ? null : name;
  }

  public long index() {
    return index;
  }

  /** The pointers on the way here, each a step longer than the last, without the root. */
  public List<Pointer> steps() {
    Deque<Pointer> steps = new ArrayDeque<>();
    for (Pointer step = this; step.parent != null; step = step.parent) {
      steps.push(step);
    }
    return List.copyOf(steps);
  }

  /**
   * The text, or a start of it that is longer than {@code length}. All of it can take as much
   * memory again as the names in it do.
   */
  public String start(int length) {
    Deque<Pointer> steps = new ArrayDeque<>();
    for (Pointer step = this; step != null; step = step.parent) {
      steps.push(step);
    }
    StringBuilder text = new StringBuilder();
    while (!steps.isEmpty() && text.length() <= length) {
      steps.pop().appendTo(text);
    }
    return text.toString();
  }

  private void appendTo(StringBuilder text) {
    if (parent == null) {
      text.append(name == null ? "" : name);
    } else if (name == null) {
      text.append('/').append(index);
    } else {
      text.append('/').append(name.replace("~", "~0").replace("/", "~1"));
    }
  }

  @Override
  public String toString() {
    return start(Integer.MAX_VALUE);
  }

  /** Serializing the chain itself would recurse once for each step. */
  private Object writeReplace() {
    return of(toString());
  }
}
