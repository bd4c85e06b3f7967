package dev.sluice.json.internal.read;

import dev.sluice.json.internal.resume.ResumableScanner;
import dev.sluice.json.internal.resume.StringUse;
import dev.sluice.json.internal.scan.Scanner;
import dev.sluice.json.internal.tape.Kind;

/** Validates the rest of a value that goes on past the tape, keeping and converting none of it. */
final class ValueSkipper {
  private static final int IDLE = -1;

  private final TapeSource source;
  private int depth = IDLE;

  /** The kind of the value's first token, or {@code NEED_INPUT} until that has been read. */
  private int kind;

  ValueSkipper(TapeSource source) {
    this.source = source;
  }

  boolean isBusy() {
    return depth != IDLE;
  }

  /** Takes over the container that the entry at {@code index} opens. */
  void takeOver(int index) {
    source.follow(index);
    depth = source.nesting.depth;
    kind = source.tape.kindAt(index);
  }

  /**
   * Returns the kind of the value that it has passed, why it has not, or {@link Cursor#ON_TAPE}.
   */
  int next() {
    if (!isBusy()) {
      int stop = source.resumable.seek();
      if (stop != ResumableScanner.FOUND) {
        return stop;
      } else if (source.scan(Scanner.NO_FLOOR, /* converts= */ false)) {
        return Cursor.ON_TAPE;
      } else if (!source.resumable.isAtValue()) {
        return source.resume(StringUse.KEEP) ? Cursor.ON_TAPE : Kind.NEED_INPUT;
      }
      depth = source.nesting.depth;
      kind = Kind.NEED_INPUT;
    }
    if (kind == Kind.NEED_INPUT && source.resume(StringUse.DROP)) {
      kind = source.tape.kindAt(0);
      source.settle();
    }
    if (kind == Kind.NEED_INPUT || !source.readOutTo(depth, StringUse.DROP)) {
      return Kind.NEED_INPUT;
    }
    depth = IDLE;
    return kind;
  }
}
