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
  private final int maxNumberLength;
  private final int maxNameLength;
  private final int maxStringLength;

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

  /** Reads the next token inside a container. */
  @Nullable JsonKind next() {
    if (state >= State.AFTER_ROOT || state == State.ROOT) {
      return null;
    }
    byte[] bytes = window.bytes;
    return token(bytes, skipSeparator(bytes, window.position));
  }

  /** Passes white space, and the comma or colon if one is due and there. */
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

  /** Reads the token that starts at {@code at}. */
  @Nullable JsonKind token(byte[] bytes, int at) {
    window.tokenStart = at;
    int b = bytes[at];
    if (State.wantsValue(state)) {
      return value(bytes, at, b);
    }
    if (b == '"' && State.wantsName(state)) {
      return name(bytes, at);
    }
    if (b == ']' && state == State.AFTER_ELEMENT) {
      return close(JsonKind.END_ARRAY, at);
    }
    if (b == '}' && (state == State.AFTER_MEMBER || state == State.FIRST_NAME)) {
      return close(JsonKind.END_OBJECT, at);
    }
    return stop(at);
  }

  private @Nullable JsonKind value(byte[] bytes, int at, int b) {
    if (b == '"') {
      return string(bytes, at);
    }
    if (b <= '9') {
      return number(bytes, at);
    }
    if (b == '[' || b == '{') {
      return open(at, b);
    }
    if (b == ']' && state == State.FIRST_ELEMENT) {
      return close(JsonKind.END_ARRAY, at);
    }
    return literal(bytes, at);
  }

  private @Nullable JsonKind name(byte[] bytes, int at) {
    int end = Words.endOfPlainText(bytes, at + 1);
    if (bytes[end] != '"' || end - at - 1 > maxNameLength) {
      return stop(at);
    }
    plainText = true;
    nesting.place = at + 1L;
    return endName(end + 1);
  }

  private @Nullable JsonKind string(byte[] bytes, int at) {
    int end = Words.endOfPlainText(bytes, at + 1);
    if (bytes[end] != '"' || end - at - 1 > maxStringLength) {
      return stop(at);
    }
    plainText = true;
    return endValue(JsonKind.STRING, end + 1);
  }

  private @Nullable JsonKind number(byte[] bytes, int at) {
    JsonKind kind = number.scan(bytes, at);
    int end = number.end;
    return kind != null && isDelimiter(bytes[end]) && end - at <= maxNumberLength
        ? endValue(kind, end)
        : stop(at);
  }

  private @Nullable JsonKind literal(byte[] bytes, int at) {
    JsonKind kind = literalAt(bytes, at);
    return kind == null ? stop(at) : endValue(kind, at + literalLength(kind));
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

  private @Nullable JsonKind open(int at, int bracket) {
    if (nesting.isFull()) {
      return stop(at);
    }
    window.position = at + 1;
    if (bracket == '[') {
      nesting.enterArray(State.afterValue(state));
      state = State.FIRST_ELEMENT;
      return JsonKind.START_ARRAY;
    }
    nesting.enterObject(State.afterValue(state));
    state = State.FIRST_NAME;
    return JsonKind.START_OBJECT;
  }

  /** Takes the bracket at {@code at} as the end of the innermost container. */
  JsonKind close(JsonKind kind, int at) {
    window.position = at + 1;
    state = nesting.leave();
    return kind;
  }

  /** Takes the bytes up to {@code end} as a name. */
  JsonKind endName(int end) {
    window.position = end;
    state = State.AFTER_NAME;
    return JsonKind.NAME;
  }

  /** Takes the bytes up to {@code end} as a scalar value. */
  JsonKind endValue(JsonKind kind, int end) {
    window.position = end;
    state = State.afterValue(state);
    return kind;
  }

  private @Nullable JsonKind stop(int at) {
    window.position = at;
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
