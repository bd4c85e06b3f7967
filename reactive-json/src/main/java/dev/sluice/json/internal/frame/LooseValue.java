package dev.sluice.json.internal.frame;

import dev.sluice.json.internal.input.LineCounter;

/**
 * Follows an object or array in prose that is not JSON, so that no part of it is taken for a value.
 * It may be only a stray bracket, so it also ends where a new paragraph begins.
 */
final class LooseValue {
  private long depth;
  private int quote;
  private int previous;

  /** How many line breaks have just come, with nothing between them. */
  private int breaks;

  /** Its opening bracket has been passed. */
  void begin() {
    depth = 1;
    quote = 0;
    previous = '{';
    breaks = 0;
  }

  void end() {
    depth = 0;
  }

  /** Returns whether the next byte belongs to it. */
  boolean takes(int b) {
    if (depth == 0 || (breaks > 1 && !LineCounter.isBlank(b) && b != '}' && b != ']')) {
      depth = 0;
      return false;
    } else if (LineCounter.isBreak(b)) {
      breaks = Math.min(2, breaks + (b == '\n' && previous == '\r' ? 0 : 1));
      quote = 0;
    } else {
      breaks = 0;
      follow(b);
    }
    previous = b == '\\' && previous == '\\' ? 0 : b;
    return true;
  }

  private void follow(int b) {
    if (quote != 0) {
      quote = b == quote && previous != '\\' ? 0 : quote;
    } else if (b == '"' || (b == '\'' && !(previous > 0 && Character.isLetter(previous)))) {
      quote = b;
    } else {
      depth += b == '{' || b == '[' ? 1 : b == '}' || b == ']' ? -1 : 0;
    }
  }
}
