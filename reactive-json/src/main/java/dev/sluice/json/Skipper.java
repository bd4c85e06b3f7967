package dev.sluice.json;

import org.jspecify.annotations.Nullable;

/** Validates one whole value while keeping and converting none of it. */
final class Skipper {
  private static final int IDLE = -1;

  private final Machine machine;
  private int depth = IDLE;

  /** The kind of the value's first token, once that has been read. */
  private @Nullable JsonKind kind;

  Skipper(Machine machine) {
    this.machine = machine;
  }

  boolean isBusy() {
    return depth != IDLE;
  }

  /** Goes on with a container whose opening bracket has just been read. */
  void takeOver(JsonKind opened) {
    depth = machine.nesting.depth - 1;
    kind = opened;
  }

  JsonKind next() {
    if (!isBusy()) {
      JsonKind other = machine.slowPath.seekValue();
      if (other != null) {
        return other;
      }
      depth = machine.nesting.depth;
      kind = null;
    }
    JsonKind first = kind != null ? kind : machine.slowPath.token(StringScanner.Use.DROP);
    if (first == JsonKind.NEED_INPUT) {
      return first;
    }
    if (!machine.readOutTo(depth, StringScanner.Use.DROP)) {
      kind = first;
      return JsonKind.NEED_INPUT;
    }
    depth = IDLE;
    return first;
  }
}
