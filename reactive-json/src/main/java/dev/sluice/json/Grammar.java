package dev.sluice.json;

import org.jspecify.annotations.Nullable;

/**
 * The grammar of RFC 8259, and the tokenizer's fast path.
 *
 * <p>It reads tokens that are whole, valid and ordinary. At anything else it stops before the token
 * and returns null, and {@link SlowPath} takes over: so nothing here throws, resumes or looks at an
 * option.
 */
@SuppressWarnings("EnumOrdinal") // For the reason that State gives.
final class Grammar {
  private static final long TRUE = Words.of("true");
  private static final long FALSE = Words.of("false");
  private static final long NEXT_OBJECT = Words.of("\n{");
  private static final long NULL = Words.of("null");

  // As the length of the value ahead: nothing is known, or just where it starts.
  private static final int UNKNOWN = 0;
  private static final int ONLY_FOUND = -1;

  /** The bytes that may follow a number. */
  private static final boolean[] DELIMITERS = new boolean[256];

  static {
    " \t\r\n,:[]{}\"".chars().forEach(c -> DELIMITERS[c] = true);
  }

  private final Window window;
  private final Lines lines;
  private final Nesting nesting;
  private final NumberScanner number;
  private final boolean manyValues;
  final NameGuesser names = new NameGuesser();
  final int maxNumberLength;
  final int maxNameLength;
  final int maxStringLength;

  /** One of {@link State}. */
  int state = State.ROOT;

  /** Whether the current name or string is ASCII between two quotes, with no escapes. */
  boolean plainText;

  // After a name, what is known of its value: its distance from the position, which holds when the
  // window moves, its length, and its kind's ordinal.
  private int aheadGap;
  private int aheadLength;
  private int aheadKind;

  Grammar(
      Window window,
      Lines lines,
      Nesting nesting,
      NumberScanner number,
      JsonOptions options,
      Framing framing) {
    this.manyValues = framing != Framing.SINGLE;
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
   * Reads the next token. This and {@link #value} are small enough to be inlined into the caller's
   * loop. {@link #member} and {@link #anyToken} are over 325 bytes of bytecode on purpose, so that
   * they never are.
   */
  @Nullable JsonKind next() {
    byte[] bytes = window.bytes;
    int at = window.position;
    if (state == State.AFTER_NAME && aheadLength > 0) {
      window.tokenStart = at + aheadGap;
      window.position = at + aheadGap + aheadLength;
      state = State.AFTER_MEMBER;
      return JsonKind.at(aheadKind);
    }
    if (state == State.AFTER_MEMBER && bytes[at] == ',') {
      state = State.NAME;
      return member(bytes, at + 1);
    }
    return state == State.FIRST_NAME ? member(bytes, at) : value(bytes, at);
  }

  /** Reads a number, a string or an array's bracket that has at most a space before it. */
  private @Nullable JsonKind value(byte[] bytes, int at) {
    int after = State.AFTER_ELEMENT;
    if (state == State.AFTER_ELEMENT) {
      if (bytes[at] != ',') {
        window.tokenStart = at;
        return bytes[at] == ']' ? close(at, ']') : anyToken(bytes, at);
      }
      at = bytes[at + 1] == ' ' ? lines.skipSpace(at + 1) : at + 1;
      nesting.place++;
      state = State.ELEMENT;
    } else if (state == State.AFTER_NAME && aheadLength == ONLY_FOUND) {
      at += aheadGap;
      state = State.MEMBER_VALUE;
      after = State.AFTER_MEMBER;
    } else if (state != State.FIRST_ELEMENT) {
      return anyToken(bytes, at);
    }
    window.tokenStart = at;
    int b = bytes[at];
    if (b >= '-' && b <= '9') {
      return number(bytes, at, after);
    }
    if (b == '"') {
      return string(bytes, at, after);
    }
    return b == '[' && !nesting.isFull() ? open(at, '[', after) : anyToken(bytes, at);
  }

  private @Nullable JsonKind number(byte[] bytes, int at, int after) {
    int length = number.wasSmall() ? number.scanSmall(Words.read(bytes, at)) : 0;
    if (length > 0 && length <= maxNumberLength) {
      return accept(JsonKind.LONG, at + length, after);
    }
    JsonKind kind = wholeNumber(bytes, at);
    return kind == null ? stop(at, state) : accept(kind, number.end, after);
  }

  private @Nullable JsonKind string(byte[] bytes, int at, int after) {
    plainText = true;
    int quote = Words.endOfPlainText(bytes, at + 1);
    return closesText(bytes, at, quote, maxStringLength)
        ? accept(JsonKind.STRING, quote + 1, after)
        : stop(at, state);
  }

  /**
   * Reads a name that was guessed, and reads ahead to its value if that is a plain string, a small
   * integer or a literal. So most members take one call, in one straight line that makes none.
   */
  private @Nullable JsonKind member(byte[] bytes, int at) {
    if (bytes[at] != '"') {
      if (bytes[at] == '\n') {
        at = lines.skipIndent(bytes, at);
      } else if (bytes[at] == ' ') {
        at = lines.skipSpace(at);
      }
      if (bytes[at] != '"') {
        return anyToken(bytes, at);
      }
    }
    int nameLength = names.tryGuess(bytes, at + 1, maxNameLength);
    if (nameLength < 0) {
      return anyToken(bytes, at);
    }
    int colon = at + nameLength + 2;
    acceptPlainName(at, colon);
    if (bytes[colon] != ':') {
      return JsonKind.NAME;
    }

    int start = colon + 1;
    long word = Words.read(bytes, start);
    if ((byte) word == ' ') {
      start = lines.skipSpace(start);
      word = Words.read(bytes, start);
    }
    aheadGap = start - colon;
    aheadLength = ONLY_FOUND;
    if ((byte) word == '"') {
      int quote = Words.endOfPlainText(bytes, start + 1);
      if (closesText(bytes, start, quote, maxStringLength)) {
        holdAhead(JsonKind.STRING, quote + 1 - start);
      }
    } else if ((byte) word <= '9') {
      int length = number.scanSmall(word);
      if (length > 0 && length <= maxNumberLength) {
        holdAhead(JsonKind.LONG, length);
      }
    } else if (Words.first(5, word) == FALSE) {
      holdAhead(JsonKind.FALSE, 5);
    } else if (Words.first(4, word) == NULL) {
      holdAhead(JsonKind.NULL, 4);
    } else if (Words.first(4, word) == TRUE) {
      holdAhead(JsonKind.TRUE, 4);
    }
    return JsonKind.NAME;
  }

  private void holdAhead(JsonKind kind, int length) {
    aheadKind = kind.ordinal();
    aheadLength = length;
  }

  /** Reads a token of any kind, with whatever white space and separator come before it. */
  private @Nullable JsonKind anyToken(byte[] bytes, int at) {
    int expecting = state;
    if (expecting == State.ROOT || expecting >= State.AFTER_ROOT) {
      return reachesObject(bytes, at) ? open(window.position, '{', State.AFTER_ROOT) : null;
    }
    at = lines.skipBlanks(bytes, at);
    int b = bytes[at];
    if (expecting >= State.AFTER_NAME) {
      if (!State.isSeparatedBy(expecting, b)) {
        return closeOrStop(at, b, expecting);
      }
      expecting = passSeparator(expecting);
      at = lines.skipBlanks(bytes, at + 1);
      b = bytes[at];
    }

    window.tokenStart = at;
    if (b == '"') {
      int quote = Words.endOfPlainText(bytes, at + 1);
      boolean isName = State.wantsName(expecting);
      if (!closesText(bytes, at, quote, isName ? maxNameLength : maxStringLength)) {
        return stop(at, expecting);
      }
      if (isName) {
        names.forget();
        acceptPlainName(at, quote + 1);
        return JsonKind.NAME;
      }
      plainText = true;
      return accept(JsonKind.STRING, quote + 1, State.afterValue(expecting));
    }
    if (!State.wantsValue(expecting)) {
      return closeOrStop(at, b, expecting);
    }
    if (b == '[' || b == '{') {
      return nesting.isFull() ? stop(at, expecting) : open(at, b, State.afterValue(expecting));
    }
    if (b <= '9') {
      JsonKind kind = wholeNumber(bytes, at);
      return kind == null
          ? stop(at, expecting)
          : accept(kind, number.end, State.afterValue(expecting));
    }
    JsonKind literal = literalAt(bytes, at);
    return literal == null
        ? closeOrStop(at, b, expecting)
        : accept(literal, at + literalLength(literal), State.afterValue(expecting));
  }

  /** Returns the state that follows the comma or colon that was due. */
  private int passSeparator(int before) {
    if (before == State.AFTER_ELEMENT) {
      nesting.place++;
      return State.ELEMENT;
    }
    return before == State.AFTER_NAME ? State.MEMBER_VALUE : State.NAME;
  }

  /**
   * Moves to the next top-level value and returns true, if that is an object right here or on the
   * next line. All else that framing allows is for the slow path.
   */
  boolean reachesObject(byte[] bytes, int at) {
    if (state == State.AFTER_ROOT
        && manyValues
        && Words.first(2, Words.read(bytes, at)) == NEXT_OBJECT) {
      lines.countBreak(at++, '\n');
      state = State.ROOT;
    } else if (state != State.ROOT || bytes[at] != '{') {
      return false;
    }
    window.moveTo(at);
    return true;
  }

  /** Scans a number, and returns its kind if it is valid, has ended and is within the limit. */
  private @Nullable JsonKind wholeNumber(byte[] bytes, int at) {
    JsonKind kind = number.scan(bytes, at);
    return kind != null && isDelimiter(bytes[number.end]) && number.end - at <= maxNumberLength
        ? kind
        : null;
  }

  /** Whether the plain text after the quote at {@code start} is all there is, and short enough. */
  private static boolean closesText(byte[] bytes, int start, int end, int maxLength) {
    return bytes[end] == '"' && end - start - 1 <= maxLength;
  }

  private @Nullable JsonKind closeOrStop(int at, int b, int expecting) {
    window.tokenStart = at;
    return State.isClosedBy(expecting, b) ? close(at, b) : stop(at, expecting);
  }

  /** Passes white space, and the comma or colon if one is due and there, but no token. */
  int skipSeparator(byte[] bytes, int at) {
    at = lines.skipBlanks(bytes, at);
    if (!State.isSeparatedBy(state, bytes[at])) {
      return at;
    }
    state = passSeparator(state);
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
    JsonKind kind = JsonKind.START_ARRAY;
    if (bracket == '{') {
      kind = JsonKind.START_OBJECT;
      names.enterObject();
    }
    return accept(kind, at + 1, nesting.enter(bracket, after));
  }

  /** Takes the bracket at {@code at} as the end of the innermost container. */
  JsonKind close(int at, int bracket) {
    JsonKind kind = bracket == ']' ? JsonKind.END_ARRAY : JsonKind.END_OBJECT;
    return accept(kind, at + 1, nesting.leave());
  }

  /** Takes the bytes up to {@code end} as a name. */
  JsonKind endName(int end) {
    aheadLength = UNKNOWN;
    return accept(JsonKind.NAME, end, State.AFTER_NAME);
  }

  private void acceptPlainName(int start, int end) {
    window.tokenStart = start;
    nesting.place = start + 1L;
    plainText = true;
    endName(end);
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
    window.moveTo(at);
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
