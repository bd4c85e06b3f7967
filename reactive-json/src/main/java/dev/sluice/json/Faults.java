package dev.sluice.json;

import java.util.Locale;

/** Words the errors and finds their places. Nothing here runs until something has gone wrong. */
final class Faults {
  private final Window window;
  private final Lines lines;
  private final Grammar grammar;

  Faults(Window window, Lines lines, Grammar grammar) {
    this.window = window;
    this.lines = lines;
    this.grammar = grammar;
  }

  JsonKind unexpected(int index, String expected) {
    return unexpected(index, expected, "");
  }

  /**
   * Fails because of what is at {@code index}. If that has not fully arrived, this returns {@code
   * NEED_INPUT} instead, so that chunking cannot change a message.
   */
  JsonKind unexpected(int index, String expected, String remedy) {
    if (index >= window.end) {
      if (!window.isFinal()) {
        return JsonKind.NEED_INPUT;
      }
      Mismatch mismatch = new Mismatch(expected, JsonKind.END.description());
      throw new JsonTruncatedException(lines.locate(index), pointer(), mismatch);
    }
    int b = window.bytes[index];
    if (b >= 0) {
      String found = Lines.isBreak(b) ? "the end of the line" : Excerpt.ofCharacter(b);
      throw malformed(index, new Mismatch(expected, found, remedy));
    }
    int length = Utf8.sequenceLength(window.bytes, index, window.end);
    if (length == Utf8.CUT && !window.isFinal()) {
      return JsonKind.NEED_INPUT;
    }
    if (length <= 0) {
      throw undecodable(index);
    }
    String found = Excerpt.ofCharacter(Utf8.decode(window.bytes, index, length));
    throw malformed(index, new Mismatch(expected, found, remedy));
  }

  JsonSyntaxException undecodable(int index) {
    String found = String.format(Locale.ROOT, "the byte 0x%02X", window.bytes[index]);
    return malformed(index, new Mismatch("UTF-8", found, "the bytes are not UTF-8"));
  }

  JsonSyntaxException malformed(int index, Mismatch mismatch) {
    return new JsonSyntaxException(lines.locate(index), pointer(), mismatch);
  }

  /** The error for a {@code thing} whose byte at {@code index} is the first past its limit. */
  JsonLimitException tooLong(int index, String thing, int limit) {
    String expected = "a " + thing + " of at most " + limit + " bytes";
    return exceeded(
        index, new Mismatch(expected, "a longer one", "the limit is max-" + thing + "-length"));
  }

  JsonLimitException exceeded(int index, Mismatch mismatch) {
    return new JsonLimitException(lines.locate(index), pointer(), mismatch);
  }

  private String pointer() {
    return grammar.pointerAhead().toString();
  }
}
