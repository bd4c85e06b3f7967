package dev.sluice.json;

/**
 * Reads the numbers and literals that the fast path leaves: those at the top level, and those that
 * are cut, too long or malformed.
 *
 * <p>It first waits for the whole word, which it can do a byte at a time without going back, and
 * only then decides what the word is.
 */
final class BareValues {
  /** Longer than any literal, so a word of letters is decided by then. */
  private static final int MAX_LETTERS = 16;

  private final Window window;
  private final Grammar grammar;
  private final NumberScanner number;
  private final NumberValue value;
  private final Framer framer;
  private final Filler filler;
  private final Faults faults;
  private final JsonOptions options;

  /** The offset that gathering has reached. */
  private long gathered;

  BareValues(Machine machine, JsonOptions options) {
    this.window = machine.window;
    this.grammar = machine.grammar;
    this.number = machine.number;
    this.value = machine.numberValue;
    this.framer = machine.framer;
    this.filler = machine.filler;
    this.faults = machine.faults;
    this.options = options;
  }

  /** Whether some of the word at the window's position has been seen before. */
  boolean isOpen() {
    return gathered > window.offsetOf(window.position);
  }

  /** Reads the value at the window's position, and returns its kind or {@code NEED_INPUT}. */
  JsonKind read() {
    byte[] bytes = window.bytes;
    int start = window.position;
    JsonKind literal = Grammar.literalAt(bytes, start);
    if (literal != null) {
      int end = start + Grammar.literalLength(literal);
      return grammar.state == State.ROOT ? finish(literal, end) : accept(literal, end);
    }
    int limit = bytes[start] <= '9' ? options.maxNumberLength() : MAX_LETTERS;
    if (!gather(bytes, start, limit)) {
      return JsonKind.NEED_INPUT;
    }
    int end = window.indexOf(gathered);
    JsonKind kind = end - start <= limit ? number.scan(bytes, start) : null;
    if (kind != null && number.end == end) {
      return finish(kind, end);
    }
    LooseNumber loose = LooseNumber.of(Text.ascii(bytes, start, end - start));
    if (loose == null || !options.allows(loose.extension())) {
      return refuse(bytes, start, loose == null ? "" : faults.allow(loose.extension()));
    }
    if (end - start > limit) {
      throw faults.tooLong(start + limit, "number", limit);
    }
    kind = value.respell(loose);
    if (kind == null) {
      throw hugeExponent(start);
    }
    return finish(kind, end);
  }

  /** Returns whether the word has ended or has passed {@code limit}. */
  private boolean gather(byte[] bytes, int start, int limit) {
    int at = isOpen() ? window.indexOf(gathered) : start;
    while (at - start <= limit && isWordByte(bytes[at])) {
      at++;
    }
    gathered = window.offsetOf(at);
    return at < window.end || at - start > limit || window.isFinal();
  }

  static boolean isWordByte(int b) {
    int lower = b | 0x20;
    return NumberScanner.isDigit(b)
        || (lower >= 'a' && lower <= 'z')
        || b == '.'
        || b == '+'
        || b == '-'
        || b == '_';
  }

  /** Fails at the first byte that RFC 8259 does not allow. */
  private JsonKind refuse(byte[] bytes, int start, String remedy) {
    if (bytes[start] != '-' && !NumberScanner.isDigit(bytes[start])) {
      return refuseWord(bytes, start, remedy);
    }
    int end = endOfValidStart(bytes, start);
    int limit = options.maxNumberLength();
    if (end - start > limit) {
      throw faults.tooLong(start + limit, "number", limit);
    }
    if (!NumberScanner.isDigit(bytes[end - 1])) {
      return unexpected(end, "a digit", remedy);
    }
    if (NumberScanner.isDigit(bytes[end])) {
      return unexpected(end, "no digit after a leading zero", remedy);
    }
    if (isWordByte(bytes[end])) {
      return unexpected(end, whatFollows(), remedy);
    }
    throw hugeExponent(start);
  }

  private JsonLimitException hugeExponent(int start) {
    String remedy = "set numbers to raw to read it unconverted";
    return faults.exceeded(
        start, new Mismatch("an exponent that a BigDecimal can hold", "a larger one", remedy));
  }

  private JsonKind unexpected(int index, String expected, String remedy) {
    return faults.unexpected(index, expected, remedy.isEmpty() ? faults.remedyFor(index) : remedy);
  }

  /** The end of the longest run of bytes that some number starts with. */
  private static int endOfValidStart(byte[] bytes, int start) {
    int first = bytes[start] == '-' ? start + 1 : start;
    int at = bytes[first] == '0' ? first + 1 : Words.endOfDigits(bytes, first);
    if (at > first && bytes[at] == '.') {
      first = at + 1;
      at = Words.endOfDigits(bytes, first);
    }
    if (at > first && (bytes[at] | 0x20) == 'e') {
      at = Words.endOfDigits(bytes, bytes[at + 1] == '+' || bytes[at + 1] == '-' ? at + 2 : at + 1);
    }
    return at;
  }

  private JsonKind refuseWord(byte[] bytes, int start, String remedy) {
    String literal =
        switch (bytes[start]) {
          case 't' -> "true";
          case 'f' -> "false";
          case 'n' -> "null";
          default -> "";
        };
    int at = start;
    while (at - start < literal.length() && bytes[at] == literal.charAt(at - start)) {
      at++;
    }
    return unexpected(
        at, at > start ? "'" + literal + "'" : State.expectation(grammar.state), remedy);
  }

  /**
   * Accepts the value if what follows shows it to be whole. Inside a container the end of the input
   * shows no such thing: {@code [12} may have been {@code [123]}.
   */
  private JsonKind finish(JsonKind kind, int end) {
    boolean root = grammar.state == State.ROOT;
    boolean whole;
    if (root && framer.isSeparated()) {
      // RFC 7464 section 2.4: without white space after it, the value may have been cut short.
      whole = end < window.end && Lines.isBlank(window.bytes[end]);
    } else if (end < window.end) {
      whole = Grammar.isDelimiter(window.bytes[end]) || filler.startsAt(end);
    } else {
      whole = root && window.isFinal();
    }
    return whole ? accept(kind, end) : faults.unexpected(end, whatFollows());
  }

  private String whatFollows() {
    return grammar.state == State.ROOT
        ? "white space after the value"
        : State.expectation(State.afterValue(grammar.state));
  }

  private JsonKind accept(JsonKind kind, int end) {
    gathered = 0;
    return grammar.endValue(kind, end);
  }

  /** Forgets the word being gathered. */
  void abandon() {
    gathered = 0;
  }
}
