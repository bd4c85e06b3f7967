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
  private final StringScanner strings;
  private final BareValues bareValues;
  private final JsonOptions options;

  SlowPath(
      Window window,
      Nesting nesting,
      Grammar grammar,
      Faults faults,
      Framer framer,
      StringScanner strings,
      BareValues bareValues,
      JsonOptions options) {
    this.window = window;
    this.nesting = nesting;
    this.grammar = grammar;
    this.faults = faults;
    this.framer = framer;
    this.strings = strings;
    this.bareValues = bareValues;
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
    if (strings.isOpen()) {
      return null;
    }
    do {
      if (!skipToContent()) {
        JsonKind end = framer.atEnd();
        return end != null ? end : unexpected();
      }
    } while (nesting.depth == 0 && framer.advance());
    return grammar.state == State.AFTER_ROOT ? framer.refuseTrailing() : null;
  }

  /** Passes white space and separators, and returns whether a byte follows them. */
  boolean skipToContent() {
    int at = window.position;
    window.moveTo(at < window.end ? grammar.skipSeparator(window.bytes, at) : at);
    return window.position < window.end;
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
    return switch (b) {
      case '"' -> JsonKind.STRING;
      case 't' -> JsonKind.TRUE;
      case 'f' -> JsonKind.FALSE;
      case 'n' -> JsonKind.NULL;
      default -> JsonKind.RAW_NUMBER;
    };
  }

  boolean isMidToken() {
    return strings.isOpen() || bareValues.isOpen();
  }

  /** Forgets any unfinished token. */
  void abandon() {
    strings.abandon();
    bareValues.abandon();
  }

  /** Reads the token that {@link #seek} found. */
  JsonKind token(StringScanner.Use use) {
    if (strings.isOpen()) {
      return resumeString(use);
    }
    int at = window.position;
    int b = window.bytes[at];
    boolean wantsValue = State.wantsValue(grammar.state);
    boolean opens = b == '[' || b == '{';
    if (opens && wantsValue && nesting.isFull() && !nesting.grow()) {
      String expected = "at most " + options.maxDepth() + " levels of nesting";
      throw faults.exceeded(at, new Mismatch(expected, "more", "the limit is max-depth"));
    }
    // The fast path would rescan an open word, and cannot tell where a top-level one may end.
    if (opens || b == '"' || (grammar.state != State.ROOT && !bareValues.isOpen())) {
      JsonKind kind = grammar.token(window.bytes, at);
      if (kind != null) {
        return kind;
      }
    }
    if (b == '"' && (wantsValue || State.wantsName(grammar.state))) {
      strings.begin();
      return resumeString(use);
    }
    return wantsValue ? bareValues.read() : unexpected();
  }

  private JsonKind resumeString(StringScanner.Use use) {
    JsonKind kind = strings.resume(use);
    if (kind == JsonKind.NAME) {
      nesting.setName(strings.text());
    }
    return kind;
  }

  private JsonKind unexpected() {
    return faults.unexpected(window.position, State.expectation(grammar.state));
  }
}
