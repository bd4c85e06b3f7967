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
  private static final JsonKind[] KINDS = JsonKind.values();
  private static final long TRUE = Words.of("true");
  private static final long FALSE = Words.of("false");
  private static final long NEXT_OBJECT = Words.of("\n{");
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
  private final boolean manyValues;
  final NameGuesser names = new NameGuesser();
  final int maxNumberLength;
  final int maxNameLength;
  final int maxStringLength;

  /** One of {@link State}. */
  int state = State.ROOT;

  /** Whether the current name or string is ASCII between two quotes, with no escapes. */
  boolean plainText;

  // After a name, its value if that has been read ahead: its bounds from the position, which hold
  // when the window moves, and its kind's ordinal. The end is 0 if it has not.
  private int aheadStart;
  private int aheadEnd;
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
   * Reads the next token. A value that was read ahead and an array's next number are found here, in
   * little enough code to be inlined into the caller's loop.
   */
  @Nullable JsonKind next() {
    byte[] bytes = window.bytes;
    int at = window.position;
    if (state == State.AFTER_NAME && aheadEnd > 0) {
      window.tokenStart = at + aheadStart;
      return accept(KINDS[aheadKind], at + aheadEnd, State.AFTER_MEMBER);
    }
    if (state == State.AFTER_MEMBER) {
      return member(bytes, at);
    }
    if (state == State.AFTER_ELEMENT && bytes[at] == ',') {
      int start = bytes[at + 1] == ' ' ? at + 2 : at + 1;
      if (bytes[start] >= '-' && bytes[start] <= '9') {
        nesting.place++;
        lines.sawBlank |= start > at + 1;
        return number(bytes, start, State.ELEMENT);
      }
    }
    return anyToken(bytes, at);
  }

  /**
   * Reads an object's next name, and reads ahead to its value if that is a scalar with at most a
   * space before it. So most members take one call, in one straight line. This and {@link
   * #anyToken} are over 325 bytes of bytecode and so never inlined, which keeps {@link #next}
   * small.
   */
  private @Nullable JsonKind member(byte[] bytes, int at) {
    int expecting = state;
    if (expecting == State.AFTER_MEMBER) {
      if (bytes[at] != ',') {
        return anyToken(bytes, at);
      }
      at = bytes[at + 1] == '\n' ? lines.skipIndent(bytes, at + 1) : at + 1;
      expecting = State.NAME;
    }
    if (bytes[at] != '"') {
      at = lines.skipBlanks(bytes, at);
      if (bytes[at] != '"') {
        return closeOrStop(at, bytes[at], expecting);
      }
    }
    int length = names.tryGuess(bytes, at + 1);
    if (length < 0) {
      length = Words.endOfPlainText(bytes, at + 1) - at - 1;
      if (bytes[at + 1 + length] != '"') {
        return stop(at, expecting);
      }
    }
    if (length > maxNameLength) {
      return stop(at, expecting);
    }
    int colon = at + length + 2;
    window.tokenStart = at;
    window.position = colon;
    nesting.place = at + 1L;
    plainText = true;
    state = State.AFTER_NAME;

    int end = colon;
    if (bytes[colon] == ':') {
      int start = colon + 1;
      int b = bytes[start];
      if (b == ' ') {
        lines.sawBlank = true;
        b = bytes[++start];
      }
      aheadStart = start - colon;
      if (b == '"') {
        int quote = Words.endOfPlainText(bytes, start + 1);
        end = bytes[quote] == '"' && quote - start - 1 <= maxStringLength ? quote + 1 : colon;
        aheadKind = JsonKind.STRING.ordinal();
      } else if (b <= '9') {
        JsonKind kind =
            number.scanSmall(bytes, start) ? JsonKind.LONG : delimitedNumber(bytes, start);
        if (kind != null && number.end - start <= maxNumberLength) {
          end = number.end;
          aheadKind = kind.ordinal();
        }
      } else {
        JsonKind literal = literalAt(bytes, start);
        if (literal != null) {
          end = start + literalLength(literal);
          aheadKind = literal.ordinal();
        }
      }
    }
    aheadEnd = end - colon;
    return JsonKind.NAME;
  }

  private @Nullable JsonKind anyToken(byte[] bytes, int at) {
    int expecting = state;
    if (expecting == State.AFTER_MEMBER) {
      if (bytes[at] != ',') {
        at = lines.skipBlanks(bytes, at);
        if (bytes[at] != ',') {
          return closeOrStop(at, bytes[at], State.AFTER_MEMBER);
        }
      }
      state = State.NAME;
      return member(bytes, at + 1);
    }
    if (expecting == State.AFTER_NAME) {
      if (bytes[at] != ':') {
        at = lines.skipBlanks(bytes, at);
        if (bytes[at] != ':') {
          return stop(at, State.AFTER_NAME);
        }
      }
      at = lines.skipBlanks(bytes, at + 1);
      expecting = State.MEMBER_VALUE;
    } else if (expecting == State.AFTER_ELEMENT) {
      if (bytes[at] != ',') {
        at = lines.skipBlanks(bytes, at);
        if (bytes[at] != ',') {
          return closeOrStop(at, bytes[at], State.AFTER_ELEMENT);
        }
      }
      nesting.place++;
      at = lines.skipBlanks(bytes, at + 1);
      expecting = State.ELEMENT;
    } else if (State.wantsName(expecting)) {
      return member(bytes, at);
    } else if (expecting == State.ROOT || expecting >= State.AFTER_ROOT) {
      return reachesObject(bytes, at) ? open(window.position, '{', State.AFTER_ROOT) : null;
    } else {
      at = lines.skipBlanks(bytes, at);
    }

    int b = bytes[at];
    if (b <= '9') {
      return b == '"' ? string(bytes, at, expecting) : number(bytes, at, expecting);
    }
    window.tokenStart = at;
    if (b == '[' || b == '{') {
      return nesting.isFull() ? stop(at, expecting) : open(at, b, State.afterValue(expecting));
    }
    JsonKind literal = literalAt(bytes, at);
    return literal == null
        ? closeOrStop(at, b, expecting)
        : accept(literal, at + literalLength(literal), State.afterValue(expecting));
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

  private @Nullable JsonKind string(byte[] bytes, int at, int expecting) {
    window.tokenStart = at;
    plainText = true;
    int end = Words.endOfPlainText(bytes, at + 1);
    return bytes[end] == '"' && end - at - 1 <= maxStringLength
        ? accept(JsonKind.STRING, end + 1, State.afterValue(expecting))
        : stop(at, expecting);
  }

  private @Nullable JsonKind number(byte[] bytes, int at, int expecting) {
    window.tokenStart = at;
    JsonKind kind = delimitedNumber(bytes, at);
    return kind != null && number.end - at <= maxNumberLength
        ? accept(kind, number.end, State.afterValue(expecting))
        : stop(at, expecting);
  }

  private @Nullable JsonKind delimitedNumber(byte[] bytes, int at) {
    JsonKind kind = number.scan(bytes, at);
    return kind != null && isDelimiter(bytes[number.end]) ? kind : null;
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
    aheadEnd = 0;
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
