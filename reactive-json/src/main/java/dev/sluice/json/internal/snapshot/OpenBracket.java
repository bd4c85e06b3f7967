package dev.sluice.json.internal.snapshot;

import dev.sluice.json.internal.tape.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A container that has not closed, and those around it. Snapshots share these, so that taking one
 * costs the same at any depth.
 *
 * @param entry where on the tape it opens
 */
record OpenBracket(int kind, int entry, int depth, @Nullable OpenBracket outer) {
  int closingKind() {
    return kind == Kind.START_OBJECT ? Kind.END_OBJECT : Kind.END_ARRAY;
  }

  byte closingByte() {
    return (byte) (kind == Kind.START_OBJECT ? '}' : ']');
  }
}
