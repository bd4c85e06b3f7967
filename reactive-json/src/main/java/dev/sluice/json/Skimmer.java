package dev.sluice.json;

/**
 * Validates the inside of containers without stopping at each token, for values that are skipped or
 * taken whole.
 *
 * <p>It keeps the same books as {@link Grammar}, and like it stops before anything cut, unusual or
 * wrong, so the two can hand over to each other at any token.
 */
final class Skimmer {
  private static final int NONE = -1;

  private static final short NAME_END = (short) Words.of("\":");

  private final Window window;
  private final Lines lines;
  private final Nesting nesting;
  private final Grammar grammar;

  Skimmer(Window window, Lines lines, Nesting nesting, Grammar grammar) {
    this.window = window;
    this.lines = lines;
    this.nesting = nesting;
    this.grammar = grammar;
  }

  /** Goes on until only {@code floor} containers, fewer than now, are open, or as far as it can. */
  void skim(int floor) {
    byte[] bytes = window.bytes;
    int at = window.position;
    int state = grammar.state;
    if (state == State.AFTER_NAME) {
      return;
    }
    // Each turn takes a member, an element or a closing bracket.
    while (true) {
      int b = bytes[at];
      if (b <= ' ') {
        at = lines.skipBlanks(bytes, at);
        b = bytes[at];
      }
      if (b == ',' && state >= State.AFTER_ELEMENT) {
        if (state == State.AFTER_MEMBER) {
          state = State.NAME;
        } else {
          state = State.ELEMENT;
          nesting.place++;
        }
        b = bytes[++at];
        if (b <= ' ') {
          at = lines.skipBlanks(bytes, at);
          b = bytes[at];
        }
      } else if (State.isClosedBy(state, b)) {
        state = nesting.leave();
        at++;
        if (nesting.depth == floor) {
          break;
        }
        continue;
      } else if (state >= State.AFTER_ELEMENT) {
        break;
      }

      if (!State.wantsValue(state)) {
        int end = b == '"' ? Words.endOfPlainText(bytes, at + 1) : at;
        if ((short) Words.read(bytes, end) != NAME_END
            || end == at
            || end - at - 1 > grammar.maxNameLength) {
          break;
        }
        nesting.place = at + 1L;
        state = State.MEMBER_VALUE;
        at = end + 2;
        b = bytes[at];
        if (b <= ' ') {
          at = lines.skipBlanks(bytes, at);
          b = bytes[at];
        }
      }

      int after = state == State.MEMBER_VALUE ? State.AFTER_MEMBER : State.AFTER_ELEMENT;
      if (b == '{' || b == '[') {
        if (nesting.isFull()) {
          break;
        }
        state = nesting.enter(b, after);
        at++;
        continue;
      }
      int end =
          b == '"'
              ? endOfString(bytes, at)
              : b <= '9' ? endOfNumber(bytes, at) : endOfLiteral(bytes, at);
      if (end == NONE) {
        break;
      }
      at = end;
      state = after;
    }
    window.moveTo(at);
    grammar.state = state;
  }

  private int endOfString(byte[] bytes, int start) {
    int end = Words.endOfPlainText(bytes, start + 1);
    if (bytes[end] != '"') {
      return endOfRichString(bytes, start, end);
    }
    return end - start - 1 <= grammar.maxStringLength ? end + 1 : NONE;
  }

  private int endOfRichString(byte[] bytes, int start, int at) {
    int continuations = 0;
    while (bytes[at] != '"') {
      int length;
      if (bytes[at] == '\\') {
        length = Escapes.length(bytes, at);
      } else if ((length = Utf8.endOfThreeByteSequences(bytes, at, window.end) - at) > 0) {
        continuations += length / 3 * 2;
      } else {
        length = Utf8.sequenceLength(bytes, at, window.end);
        continuations += length - 1;
      }
      if (length <= 0) {
        return NONE;
      }
      at += length;
      at = bytes[at] < 0 ? at : Words.endOfPlainText(bytes, at);
    }
    if (at - start - 1 > grammar.maxStringLength) {
      return NONE;
    }
    window.tokenStart = start;
    lines.countContinuations(continuations);
    return at + 1;
  }

  /** Leaves exponents to the grammar, since a huge one is an error in some modes. */
  private int endOfNumber(byte[] bytes, int start) {
    int first = bytes[start] == '-' ? start + 1 : start;
    int at = Words.endOfDigits(bytes, first);
    if (at == first || (bytes[first] == '0' && at > first + 1)) {
      return NONE;
    }
    if (bytes[at] == '.') {
      first = at + 1;
      at = Words.endOfDigits(bytes, first);
    }
    return at > first && Grammar.isDelimiter(bytes[at]) && at - start <= grammar.maxNumberLength
        ? at
        : NONE;
  }

  private static int endOfLiteral(byte[] bytes, int start) {
    JsonKind literal = Grammar.literalAt(bytes, start);
    return literal == null ? NONE : start + Grammar.literalLength(literal);
  }
}
