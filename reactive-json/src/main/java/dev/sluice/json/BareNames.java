package dev.sluice.json;

/** Reads names without quotes: IdentifierName in ECMAScript 5.1, section 7.6. */
final class BareNames {
  private static final int ESCAPE_LENGTH = 6;
  private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
  private static final int ZERO_WIDTH_JOINER = 0x200D;

  private final Window window;
  private final Lines lines;
  private final Grammar grammar;
  private final Faults faults;
  private final int maxLength;

  /** How much of the name at the window's position has been checked. */
  private int scanned;

  BareNames(Window window, Lines lines, Grammar grammar, Faults faults, JsonOptions options) {
    this.window = window;
    this.lines = lines;
    this.grammar = grammar;
    this.faults = faults;
    this.maxLength = options.maxNameLength();
  }

  static boolean canStart(int c) {
    return c == '$'
        || c == '_'
        || Character.isLetter(c)
        || Character.getType(c) == Character.LETTER_NUMBER;
  }

  private static boolean canContinue(int c) {
    return switch (Character.getType(c)) {
      case Character.DECIMAL_DIGIT_NUMBER,
          Character.NON_SPACING_MARK,
          Character.COMBINING_SPACING_MARK,
          Character.CONNECTOR_PUNCTUATION ->
          true;
      default -> canStart(c) || c == ZERO_WIDTH_NON_JOINER || c == ZERO_WIDTH_JOINER;
    };
  }

  void abandon() {
    scanned = 0;
  }

  /** Reads the name at the window's position, and returns its kind or {@code NEED_INPUT}. */
  JsonKind read() {
    byte[] bytes = window.bytes;
    int start = window.position;
    while (true) {
      int at = start + scanned;
      int c = at < window.end ? window.codePointAt(at) : -1;
      if (c < 0) {
        return faults.unexpected(at, scanned > 0 ? "':'" : State.expectation(grammar.state));
      }
      boolean escape = c == '\\';
      if (escape) {
        int length = bytes[at + 1] == 'u' ? Escapes.hexLength(bytes, at, ESCAPE_LENGTH) : -1;
        if (length < 0) {
          return faults.unexpected(at - length, "'u' and four hex digits", "");
        }
        c = Escapes.hex(bytes, at + 2, 4);
      }
      if (!(scanned == 0 ? canStart(c) : canContinue(c))) {
        return scanned == 0 || escape
            ? faults.unexpected(at, State.expectation(grammar.state))
            : finish(at);
      }
      scanned += escape ? ESCAPE_LENGTH : Utf8.length(c);
      if (scanned > maxLength) {
        throw faults.tooLong(start + maxLength, "name", maxLength);
      }
    }
  }

  private JsonKind finish(int end) {
    scanned = 0;
    lines.countToken(end);
    grammar.plainText = false;
    return grammar.endName(end);
  }
}
