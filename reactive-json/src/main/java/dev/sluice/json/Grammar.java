package dev.sluice.json;

import org.jspecify.annotations.Nullable;

/**
 * The grammar of RFC 8259, and the tokenizer's fast path.
 *
 * <p>It reads tokens that are whole, valid and ordinary. At anything else it stops before the token
 * and returns null, and {@link SlowPath} takes over: so nothing here throws, resumes or looks at an
 * option.
 */
final class Grammar {
  private static final long TRUE = Words.of("true");
  private static final long FALSE = Words.of("false");
  private static final long NULL = Words.of("null");

  /** The bytes that may follow a number. */
  private static final boolean[] DELIMITERS = new boolean[256];

  static {
    " \t\r\n,:[]{}\"".chars().forEach(c -> DELIMITERS[c] = true);
  }

  private final Window window;
  private final Lines lines;
  private final Nesting nesting;
  private final NumberScanner number;
  final NameGuesser names = new NameGuesser();
  final int maxNumberLength;
  final int maxNameLength;
  final int maxStringLength;

  /** One of {@link State}. */
  int state = State.ROOT;

  /** Whether the current name or string is ASCII between two quotes, with no escapes. */
  boolean plainText;

  Grammar(Window window, Lines lines, Nesting nesting, NumberScanner number, JsonOptions options) {
    this.window = window;
    this.lines = lines;
    this.nesting = nesting;
    this.number = number;
    this.maxNumberLength = options.maxNumberLength();
    // Where an option needs a closer look at names or strings, none is short enough to stay here.
    boolean specialStrings = options.stringPartLength() > 0 || options.keepsRawStrings();
    this.maxNameLength = options.refusesDuplicateNames() ? -1 : options.maxNameLength();
    this.maxStringLength = specialStrings ? -1 : options.maxStringLength();
  }

  static boolean isDelimiter(int b) {
    return DELIMITERS[b & 0xFF];
  }

  /**
   * Reads the next token inside a container. Each common state has a straight line of its own to
   * the token that it usually leads to, which compiles to far better code than one shared path
   * does.
   */
  @Nullable JsonKind next() {
    byte[] bytes = window.bytes;
    int at = window.position;
    return switch (state) {
      case State.AFTER_NAME -> afterName(bytes, at);
      case State.AFTER_MEMBER -> afterMember(bytes, at);
      case State.AFTER_ELEMENT -> afterElement(bytes, at);
      case State.FIRST_NAME, State.NAME -> name(bytes, lines.skipBlanks(bytes, at), state);
      case State.FIRST_ELEMENT, State.ELEMENT, State.MEMBER_VALUE ->
          value(bytes, lines.skipBlanks(bytes, at), state);
      default -> null;
    };
  }

  private @Nullable JsonKind afterName(byte[] bytes, int at) {
    if (bytes[at] != ':') {
      at = lines.skipBlanks(bytes, at);
      if (bytes[at] != ':') {
        return stop(at, State.AFTER_NAME);
      }
    }
    at = lines.skipBlanks(bytes, at + 1);
    return bytes[at] == '"'
        ? string(bytes, at, State.MEMBER_VALUE)
        : value(bytes, at, State.MEMBER_VALUE);
  }

  private @Nullable JsonKind afterMember(byte[] bytes, int at) {
    if (bytes[at] != ',') {
      at = lines.skipBlanks(bytes, at);
      if (bytes[at] != ',') {
        return closeOrStop(at, bytes[at], State.AFTER_MEMBER);
      }
    }
    return name(bytes, lines.skipBlanks(bytes, at + 1), State.NAME);
  }

  private @Nullable JsonKind afterElement(byte[] bytes, int at) {
    if (bytes[at] != ',') {
      at = lines.skipBlanks(bytes, at);
      if (bytes[at] != ',') {
        return closeOrStop(at, bytes[at], State.AFTER_ELEMENT);
      }
    }
    nesting.place++;
    return value(bytes, lines.skipBlanks(bytes, at + 1), State.ELEMENT);
  }

  private @Nullable JsonKind name(byte[] bytes, int at, int expecting) {
    if (bytes[at] != '"') {
      return closeOrStop(at, bytes[at], expecting);
    }
    window.tokenStart = at;
    int end = names.tryGuess(bytes, at + 1, window.end);
    if (end < 0) {
      end = Words.endOfPlainText(bytes, at + 1);
      if (bytes[end] != '"') {
        return stop(at, expecting);
      }
    }
    if (end - at - 1 > maxNameLength) {
      return stop(at, expecting);
    }
    plainText = true;
    nesting.place = at + 1L;
    return endName(end + 1);
  }

  private @Nullable JsonKind string(byte[] bytes, int at, int expecting) {
    window.tokenStart = at;
    plainText = true;
    int end = Words.endOfPlainText(bytes, at + 1);
    return bytes[end] == '"' && end - at - 1 <= maxStringLength
        ? accept(JsonKind.STRING, end + 1, State.afterValue(expecting))
        : stop(at, expecting);
  }

  private @Nullable JsonKind value(byte[] bytes, int at, int expecting) {
    int b = bytes[at];
    if (b == '"') {
      return string(bytes, at, expecting);
    }
    window.tokenStart = at;
    int after = State.afterValue(expecting);
    if (b <= '9') {
      JsonKind kind = number.scan(bytes, at);
      int end = number.end;
      return kind != null && isDelimiter(bytes[end]) && end - at <= maxNumberLength
          ? accept(kind, end, after)
          : stop(at, expecting);
    }
    if (b == '[' || b == '{') {
      return nesting.isFull() ? stop(at, expecting) : open(at, b, after);
    }
    JsonKind literal = literalAt(bytes, at);
    return literal == null
        ? closeOrStop(at, b, expecting)
        : accept(literal, at + literalLength(literal), after);
  }

  private @Nullable JsonKind closeOrStop(int at, int b, int expecting) {
    window.tokenStart = at;
    return State.isClosedBy(expecting, b) ? close(at, b) : stop(at, expecting);
  }

  /** Passes white space, and the comma or colon if one is due and there, but no token. */
  int skipSeparator(byte[] bytes, int at) {
    at = lines.skipBlanks(bytes, at);
    int b = bytes[at];
    if (state == State.AFTER_ELEMENT && b == ',') {
      nesting.place++;
      state = State.ELEMENT;
    } else if (state == State.AFTER_NAME && b == ':') {
      state = State.MEMBER_VALUE;
    } else if (state == State.AFTER_MEMBER && b == ',') {
      state = State.NAME;
    } else {
      return at;
    }
    return lines.skipBlanks(bytes, at + 1);
  }

  /** The literal that the bytes at {@code at} begin with, if any. */
  static @Nullable JsonKind literalAt(byte[] bytes, int at) {
    long word = Words.read(bytes, at);
    if (Words.first(4, word) == NULL) {
      return JsonKind.NULL;
    }
    if (Words.first(5, word) == FALSE) {
      return JsonKind.FALSE;
    }
    return Words.first(4, word) == TRUE ? JsonKind.TRUE : null;
  }

  static int literalLength(JsonKind literal) {
    return literal == JsonKind.FALSE ? 5 : 4;
  }

  /** Takes the bracket at {@code at} as the start of a container, for which there must be room. */
  JsonKind open(int at, int bracket, int after) {
    JsonKind kind = bracket == '[' ? JsonKind.START_ARRAY : JsonKind.START_OBJECT;
    return accept(kind, at + 1, nesting.enter(bracket, after));
  }

  /** Takes the bracket at {@code at} as the end of the innermost container. */
  JsonKind close(int at, int bracket) {
    JsonKind kind = bracket == ']' ? JsonKind.END_ARRAY : JsonKind.END_OBJECT;
    return accept(kind, at + 1, nesting.leave());
  }

  /** Takes the bytes up to {@code end} as a name. */
  JsonKind endName(int end) {
    return accept(JsonKind.NAME, end, State.AFTER_NAME);
  }

  /** Takes the bytes up to {@code end} as a scalar value. */
  JsonKind endValue(JsonKind kind, int end) {
    return accept(kind, end, State.afterValue(state));
  }

  private JsonKind accept(JsonKind kind, int end, int after) {
    window.position = end;
    state = after;
    return kind;
  }

  private @Nullable JsonKind stop(int at, int expecting) {
    window.position = at;
    state = expecting;
    return null;
  }

  /** The state, whether or not it is suspended. */
  int expecting() {
    return state & ~State.SUSPENDED;
  }

  /** The pointer of the token just read. */
  Pointer pointer() {
    int expecting = expecting();
    return expecting == State.FIRST_ELEMENT || State.wantsName(expecting)
        ? nesting.container()
        : nesting.current(expecting);
  }

  /** The pointer of the value about to be read or, between values, of their container. */
  Pointer pointerAhead() {
    return State.wantsValue(expecting()) ? nesting.current(expecting()) : nesting.container();
  }
}
