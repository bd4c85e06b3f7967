package dev.sluice.json;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Pointer (RFC 6901) as an immutable chain of steps. Siblings share their parent, so making
 * one costs the same at any depth, and the text is built only for those who ask.
 */
final class Pointer {
  static final Pointer ROOT = new Pointer(null, null, 0);

  private final @Nullable Pointer parent;
  private final @Nullable String name;
  private final long index;

  private Pointer(@Nullable Pointer parent, @Nullable String name, long index) {
    this.parent = parent;
    this.name = name;
    this.index = index;
  }

  Pointer member(String name) {
    return new Pointer(this, name, 0);
  }

  Pointer element(long index) {
    return new Pointer(this, null, index);
  }

  @Override
  public String toString() {
    Deque<Pointer> steps = new ArrayDeque<>();
    for (Pointer step = this; step.parent != null; step = step.parent) {
      steps.push(step);
    }
    StringBuilder text = new StringBuilder();
    for (Pointer step : steps) {
      text.append('/');
      if (step.name == null) {
        text.append(step.index);
      } else {
        text.append(step.name.replace("~", "~0").replace("/", "~1"));
      }
    }
    return text.toString();
  }
}
