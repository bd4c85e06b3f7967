package dev.sluice.json;

import org.jspecify.annotations.Nullable;

/**
 * Takes over wherever {@link Grammar} stops: at the end of a chunk, between top-level values, and
 * at a token that is unusual or wrong. It always ends in a token, {@code NEED_INPUT}, {@code END}
 * or an error.
 */
final class SlowPath {
  private final Window window;
  private final Nesting nesting;
  private final Grammar grammar;
  private final Faults faults;
  private final Framer framer;
  private final Filler filler;
  private final StringScanner strings;
  private final BareValues bareValues;
  private final @Nullable BareNames bareNames;
  private final @Nullable SeenNames seenNames;
  private final JsonOptions options;

  SlowPath(Machine machine, JsonOptions options) {
    this.window = machine.window;
    this.nesting = machine.nesting;
    this.grammar = machine.grammar;
    this.faults = machine.faults;
    this.framer = machine.framer;
    this.filler = machine.filler;
    this.strings = machine.strings;
    this.bareValues = new BareValues(machine, options);
    this.bareNames =
        options.allows(JsonExtension.UNQUOTED_NAMES)
            ? new BareNames(window, machine.lines, grammar, faults, options)
            : null;
    this.seenNames =
        options.refusesDuplicateNames()
            ? new SeenNames(window, nesting, faults, options.maxRecordLength())
            : null;
    this.options = options;
  }

  JsonKind next(StringScanner.Use use) {
    JsonKind stop = seek();
    return stop != null ? stop : token(use);
  }

  /**
   * Moves to the first byte of the next token and returns null, or else returns why there is none.
   */
  @Nullable JsonKind seek() {
    if (strings.isOpen()
        || (!filler.isOpen() && grammar.reachesObject(window.bytes, window.position))) {
      return null;
    }
    do {
      if (!skipToContent()) {
        return JsonKind.NEED_INPUT;
      }
      if (window.position == window.end) {
        return framer.mayEnd() ? JsonKind.END : unexpected();
      }
    } while (nesting.depth == 0 && framer.advance());
    if (window.codePointAt(window.position) < 0) {
      return unexpected(); // Once it is whole, it may yet be a byte order mark or white space.
    }
    return grammar.state == State.AFTER_ROOT ? unexpected() : null;
  }

  /**
   * Passes white space, separators and comments, up to some other byte or the end of the input.
   * False means: more input.
   */
  boolean skipToContent() {
    while (!filler.isOpen() || filler.skip()) {
      int at = window.position;
      window.moveTo(at < window.end ? grammar.skipSeparator(window.bytes, at) : at);
      if (window.position == window.end) {
        return window.isFinal();
      }
      if (!filler.startsAt(window.position)) {
        return true;
      }
      if (!filler.skip()) {
        break;
      }
    }
    return false;
  }

  /**
   * Moves to the first byte of the next value and returns null. If something other than a value
   * comes next, this reads it and returns its kind.
   */
  @Nullable JsonKind seekValue() {
    JsonKind stop = seek();
    if (stop != null) {
      return stop;
    }
    boolean closes = !strings.isOpen() && window.bytes[window.position] == ']' && nesting.depth > 0;
    return State.wantsValue(grammar.state) && !closes ? null : token(StringScanner.Use.KEEP);
  }

  /** The kind of the next token, going by how it starts. */
  JsonKind peek() {
    JsonKind stop = seek();
    if (stop != null) {
      return stop;
    }
    int b = strings.isOpen() ? '"' : window.bytes[window.position];
    return switch (b) {
      case '{' -> JsonKind.START_OBJECT;
      case '}' -> JsonKind.END_OBJECT;
      case '[' -> JsonKind.START_ARRAY;
      case ']' -> JsonKind.END_ARRAY;
      default -> State.wantsName(grammar.state) ? JsonKind.NAME : peekScalar(b);
    };
  }

  private JsonKind peekScalar(int b) {
    int second = window.position + 1;
    return switch (b) {
      case '"', '\'' -> options.stringPartLength() > 0 ? JsonKind.STRING_PART : JsonKind.STRING;
      case 't' -> JsonKind.TRUE;
      case 'f' -> JsonKind.FALSE;
      case 'n' -> {
        if (second == window.end && !window.isFinal()) {
          yield JsonKind.NEED_INPUT;
        }
        yield (window.bytes[second] | 0x20) == 'a' ? JsonKind.RAW_NUMBER : JsonKind.NULL;
      }
      default -> JsonKind.RAW_NUMBER;
    };
  }

  boolean isMidToken() {
    return strings.isOpen() || bareValues.isOpen();
  }

  /** Forgets any unfinished token or comment. */
  void abandon() {
    strings.abandon();
    bareValues.abandon();
    filler.abandon();
    if (bareNames != null) {
      bareNames.abandon();
    }
  }

  /** Reads the token that {@link #seek} found. */
  JsonKind token(StringScanner.Use use) {
    int state = grammar.state;
    JsonKind kind = strings.isOpen() ? strings.resume(use) : beginToken(use);
    if (kind == JsonKind.NAME) {
      noteName(state);
    }
    return kind;
  }

  private JsonKind beginToken(StringScanner.Use use) {
    int at = window.position;
    int b = window.bytes[at];
    int state = grammar.state;
    if ((b == '[' || b == '{') && State.wantsValue(state)) {
      if (nesting.isFull() && !nesting.grow()) {
        String expected = "at most " + options.maxDepth() + " levels of nesting";
        throw faults.exceeded(at, new Mismatch(expected, "more", "the limit is max-depth"));
      }
      return grammar.open(at, b, State.afterValue(state));
    }
    JsonKind kind = bareValues.isOpen() ? null : grammar.next(); // It would rescan an open word.
    if (kind != null) {
      return kind;
    }
    if (State.isTrailingComma(state, b) && options.allows(JsonExtension.TRAILING_COMMAS)) {
      return grammar.close(at, b);
    }
    if (!State.wantsValue(state) && !State.wantsName(state)) {
      return unexpected();
    }
    if (b == '"' || (b == '\'' && options.allows(JsonExtension.SINGLE_QUOTES))) {
      strings.begin();
      return strings.resume(use);
    }
    if (State.wantsValue(state)) {
      return bareValues.read();
    }
    return bareNames != null ? bareNames.read() : unexpected();
  }

  private void noteName(int stateBefore) {
    grammar.names.forget();
    int start = window.tokenStart;
    if (window.bytes[start] == '"' || window.bytes[start] == '\'') {
      nesting.place = start + 1L;
    } else {
      nesting.setName(Text.unescape(window.bytes, start, window.position));
    }
    if (seenNames != null) {
      if (stateBefore == State.FIRST_NAME) {
        seenNames.beginObject();
      }
      seenNames.addName();
    }
  }

  private JsonKind unexpected() {
    int state = grammar.state;
    return state == State.AFTER_ROOT
        ? framer.refuseTrailing()
        : faults.unexpected(window.position, State.expectation(state));
  }
}
