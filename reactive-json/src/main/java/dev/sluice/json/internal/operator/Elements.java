package dev.sluice.json.internal.operator;

import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.read.CursorAccess;
import org.jspecify.annotations.Nullable;

/** Gives the elements of top-level arrays, and other top-level values whole. */
final class Elements {
  private final JsonTokenizer input;

  /** The input, or an array from it that had to be taken whole in case it was bad. */
  JsonTokenizer current;

  private boolean midRecord;

  Elements(JsonTokenizer input) {
    this.input = input;
    current = input;
  }

  @Nullable JsonRecord poll() {
    return next() ? current.record() : null;
  }

  /** Makes the next element the {@link #current} tokenizer's record. False means: more input. */
  boolean next() {
    while (true) {
      if (!midRecord && current.depth() == 0) {
        JsonKind ahead = current.peek();
        if (ahead == JsonKind.NEED_INPUT) {
          return false;
        } else if (ahead == JsonKind.START_ARRAY
            && !CursorAccess.of(current).holdsTopLevelValues()) {
          current.next();
        }
      }
      JsonKind kind = current.nextRecord();
      midRecord = kind == JsonKind.NEED_INPUT;
      if (kind == JsonKind.NEED_INPUT || kind == JsonKind.END) {
        return false;
      } else if (kind == JsonKind.END_ARRAY) {
        current = input;
      } else if (kind == JsonKind.START_ARRAY && current.depth() == 0) {
        current = input.record().tokenizer();
      } else {
        return true;
      }
    }
  }
}
