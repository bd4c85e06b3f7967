package dev.sluice.json;

import java.util.HexFormat;

/**
 * Validates the names and strings (RFC 8259 section 7) that the fast path leaves: those with
 * escapes or non-ASCII text, and those that are cut, too long or malformed. It resumes where it
 * stopped.
 */
final class StringScanner {
  /** What becomes of a string's bytes. */
  enum Use {
    /** They stay in the window until the next token. */
    KEEP,
    /** They are dropped once they are checked, so any length takes constant memory. */
    DROP
  }

  private final Window window;
  private final Lines lines;
  private final Grammar grammar;
  private final Faults faults;
  private final JsonOptions options;

  private boolean open;
  private boolean isName;

  /** The offset of the first byte past the length limit. */
  private long limitOffset;

  // These describe the piece of the string that starts at the window's token start.
  private int textStart;
  private int textEnd;
  private int continuations;
  private boolean escaped;

  StringScanner(Window window, Lines lines, Grammar grammar, Faults faults, JsonOptions options) {
    this.window = window;
    this.lines = lines;
    this.grammar = grammar;
    this.faults = faults;
    this.options = options;
  }

  /** Whether a string has been begun and not finished. */
  boolean isOpen() {
    return open;
  }

  void abandon() {
    open = false;
  }

  /** Begins the name or string whose opening quote is at the window's position. */
  void begin() {
    open = true;
    isName = State.wantsName(grammar.state);
    limitOffset = window.offsetOf(window.position) + 1 + limit();
    grammar.plainText = false;
    beginPiece(1);
  }

  /** Goes on with the open string, and returns its kind or {@code NEED_INPUT}. */
  JsonKind resume(Use use) {
    int start = window.tokenStart;
    int bound = window.indexOf(Math.min(limitOffset, window.offsetOf(window.end)));
    int at = scan(window.bytes, start + textEnd, bound);
    textEnd = at - start;
    if (window.bytes[at] == '"') {
      open = false;
      lines.countContinuations(continuations);
      return isName ? grammar.endName(at + 1) : grammar.endValue(JsonKind.STRING, at + 1);
    }
    JsonKind needInput = explainStop(window.bytes, at, bound);
    if (use == Use.DROP && !isName && textEnd > 0) {
      lines.countContinuations(continuations);
      window.moveTo(at);
      beginPiece(0);
    }
    return needInput;
  }

  /** The text of the name or string just read. */
  String text() {
    int from = window.tokenStart + textStart;
    int to = window.tokenStart + textEnd;
    return escaped || continuations > 0
        ? Text.unescape(window.bytes, from, to)
        : Text.ascii(window.bytes, from, to - from);
  }

  private void beginPiece(int quotes) {
    textStart = quotes;
    textEnd = quotes;
    continuations = 0;
    escaped = false;
  }

  /** Passes every whole, valid character and escape before {@code bound}. */
  private int scan(byte[] bytes, int at, int bound) {
    while ((at = Words.endOfPlainText(bytes, at, bound)) < bound) {
      int length;
      if (bytes[at] < 0) {
        length = wideRunLength(bytes, at, bound);
      } else if (bytes[at] == '\\') {
        length = escapeLength(bytes, at, bound);
        escaped |= length > 0;
      } else {
        break;
      }
      if (length <= 0) {
        break;
      }
      at += length;
    }
    return at;
  }

  private int wideRunLength(byte[] bytes, int from, int bound) {
    int at = from;
    int characters = 0;
    while (bytes[at] < 0) {
      int length =
          Utf8.startsWithThreeByteSequence(Words.read(bytes, at))
              ? 3
              : Utf8.sequenceLength(bytes, at, bound);
      if (length <= 0 || at + length > bound) {
        break;
      }
      at += length;
      characters++;
    }
    continuations += at - from - characters;
    return at - from;
  }

  /** The length of the escape at {@code at}, or minus the number of its bytes that are valid. */
  private static int escapeLength(byte[] bytes, int at, int bound) {
    if (at + 1 >= bound) {
      return -1;
    }
    return switch (bytes[at + 1]) {
      case '"', '\\', '/', 'b', 'f', 'n', 'r', 't' -> 2;
      case 'u' -> hexEscapeLength(bytes, at, 6, bound);
      default -> -1;
    };
  }

  private static int hexEscapeLength(byte[] bytes, int at, int length, int bound) {
    for (int i = 2; i < length; i++) {
      if (at + i >= bound || !HexFormat.isHexDigit(bytes[at + i])) {
        return -i;
      }
    }
    return length;
  }

  /** Throws for what stopped the scan at {@code at}, unless more input could mend it. */
  private JsonKind explainStop(byte[] bytes, int at, int bound) {
    int fault = at;
    String expected = "a closing quote";
    String remedy = "";
    if (at < bound && bytes[at] == '\\') {
      fault = at - escapeLength(bytes, at, bound);
      expected = fault == at + 1 ? "one of \"\\/bfnrtu after a backslash" : "a hex digit";
    } else if (at < bound && bytes[at] < 0) {
      if (Utf8.sequenceLength(bytes, at, bound) == Utf8.INVALID) {
        throw faults.undecodable(at);
      }
      fault = bound;
    } else {
      remedy = "a control character in a string must be escaped";
    }
    if (window.offsetOf(fault) == limitOffset && fault < window.end) {
      throw faults.tooLong(fault, isName ? "name" : "string", limit());
    }
    return faults.unexpected(fault, expected, remedy);
  }

  private int limit() {
    return isName ? options.maxNameLength() : options.maxStringLength();
  }
}
