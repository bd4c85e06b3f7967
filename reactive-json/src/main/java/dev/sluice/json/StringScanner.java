package dev.sluice.json;

/**
 * Validates the names and strings (RFC 8259 section 7) that the fast path leaves: those with
 * escapes or non-ASCII text, and those that are cut, too long or malformed. It resumes where it
 * stopped.
 *
 * <p>It moves by units: a character or an escape. A string is one piece, unless it is taken in
 * parts or dropped; the current piece starts at the window's token start.
 */
final class StringScanner {
  /** What becomes of a string value's bytes. A name's are always kept. */
  enum Use {
    /** They stay in the window until the next token. */
    KEEP,
    /** They leave as {@code STRING_PART} tokens. */
    PARTS,
    /** They are dropped once they are checked. */
    DROP
  }

  private final Window window;
  private final Lines lines;
  private final Grammar grammar;
  private final Framer framer;
  private final Faults faults;
  private final JsonOptions options;
  private final boolean json5;

  private boolean open;
  private boolean isName;
  private byte quote;
  private long textOffset;

  // The current piece, with its bounds counted from the token start.
  private int textStart;
  private int textEnd;
  private int continuations;
  private boolean escaped;
  private boolean needsRecount;

  StringScanner(
      Window window,
      Lines lines,
      Grammar grammar,
      Framer framer,
      Faults faults,
      JsonOptions options) {
    this.window = window;
    this.lines = lines;
    this.grammar = grammar;
    this.framer = framer;
    this.faults = faults;
    this.options = options;
    this.json5 = options.allows(JsonExtension.JSON5);
  }

  /** Whether a string has been begun and not finished. */
  boolean isOpen() {
    return open;
  }

  /** Whether the start of the open string has already left. */
  boolean isPartlyGone() {
    return open && window.offsetOf(window.position) >= textOffset;
  }

  void abandon() {
    open = false;
  }

  /** Begins the name or string whose opening quote is at the window's position. */
  void begin() {
    open = true;
    isName = State.wantsName(grammar.state);
    quote = window.bytes[window.position];
    textOffset = window.offsetOf(window.position) + 1;
    grammar.plainText = false;
    beginPiece(1);
  }

  /** Goes on with the open string, and returns the kind of token that it has come to. */
  JsonKind resume(Use wanted) {
    Use use = isName ? Use.KEEP : wanted;
    if (window.position > window.tokenStart) {
      beginNextPiece();
    }
    int start = window.tokenStart;
    long limit = window.indexOfAny(textOffset) + limit(use);
    long stop = use == Use.PARTS ? (long) start + textStart + options.stringPartLength() : limit;
    int at = scan(window.bytes, start + textEnd, (int) Math.min(stop, window.end), use);
    int length = unitLength(at, use);
    if (use == Use.PARTS && length > 0 && at == start + textStart) {
      // An escape can be longer than a part, though what it stands for is not.
      escaped = true;
      at += length;
      length = unitLength(at, use);
    }
    textEnd = at - start;
    if (window.bytes[at] == quote) {
      open = false;
      countPiece(at);
      JsonKind kind = use == Use.PARTS ? JsonKind.STRING_PART : JsonKind.STRING;
      return isName ? grammar.endName(at + 1) : grammar.endValue(kind, at + 1);
    }
    if (use == Use.PARTS && length > 0) {
      endPiece(at);
      return JsonKind.STRING_PART;
    }
    JsonKind needInput = explainStop(at, length, limit, use);
    if (use == Use.DROP) {
      endPiece(at);
      beginNextPiece();
    }
    return needInput;
  }

  /** The text of the name, string or part just read. */
  String text() {
    int from = window.tokenStart + textStart;
    int to = window.tokenStart + textEnd;
    if (options.keepsRawStrings() && !isName) {
      return Text.utf8(window.bytes, from - 1, to + 1);
    }
    if (continuations > 0 || (escaped && (json5 || quote != '"'))) {
      return Text.unescape(window.bytes, from, to);
    }
    return escaped
        ? Text.unescapeAscii(window.bytes, from, to)
        : Text.ascii(window.bytes, from, to - from);
  }

  private void beginPiece(int quotes) {
    textStart = quotes;
    textEnd = quotes;
    continuations = 0;
    escaped = false;
    needsRecount = false;
  }

  private void endPiece(int at) {
    countPiece(at);
    window.position = at;
  }

  private void beginNextPiece() {
    window.moveTo(window.position);
    beginPiece(0);
  }

  private void countPiece(int end) {
    if (needsRecount) {
      lines.countToken(end);
    } else {
      lines.countContinuations(continuations);
    }
  }

  /** Passes every whole, valid unit that ends by {@code stop}. */
  private int scan(byte[] bytes, int at, int stop, Use use) {
    while (at < stop) {
      int from = at;
      at = quote == '"' ? Words.endOfPlainText(bytes, at, stop) : at;
      int end = Utf8.endOfThreeByteSequences(bytes, at, stop);
      continuations += (end - at) / 3 * 2;
      at = end;
      if (quote == '"' && bytes[at] < (byte) 0xE0) {
        at = scanAlphabetic(bytes, at, stop);
      }
      if (at > from) {
        continue;
      }
      int length = unitLength(at, use);
      if (length <= 0 || length > stop - at) {
        break;
      }
      escaped |= bytes[at] == '\\';
      continuations += bytes[at] < 0 ? length - 1 : 0;
      at += length;
    }
    return at;
  }

  /** Passes ASCII mixed with two-byte characters, such as Cyrillic or Greek, a word at a time. */
  private int scanAlphabetic(byte[] bytes, int at, int stop) {
    int length = 7;
    for (; length >= 7 && at + 8 <= stop; at += length) {
      long word = Words.read(bytes, at);
      length = Words.lengthOfAlphabeticText(word);
      continuations += Words.countTwoByteLeads(word, length);
    }
    return at;
  }

  /** The length of the unit at {@code at} or, if there is none, minus how many bytes are good. */
  private int unitLength(int at, Use use) {
    int b = window.bytes[at];
    if (b == '\\') {
      int length = escapeLength(at);
      return use == Use.PARTS && length > 0 ? Escapes.pairedLength(window, at, length) : length;
    }
    if (b < 0) {
      int length = Utf8.sequenceLength(window.bytes, at, window.end);
      return length == Utf8.CUT ? at - window.end : Math.max(length, 0);
    }
    boolean allowed = b >= ' ' || (json5 && at < window.end && !framer.endsRecord(b));
    return allowed && b != quote ? 1 : 0;
  }

  private int escapeLength(int at) {
    int letter = window.bytes[at + 1];
    if (!json5 || (framer.isLines() && Lines.isBreak(letter))) {
      return letter == quote ? 2 : Escapes.length(window.bytes, at);
    }
    needsRecount |= letter < ' ';
    return Escapes.json5Length(window, at);
  }

  /** Throws for what stopped the scan at {@code at}, unless more input could mend it. */
  private JsonKind explainStop(int at, int length, long limit, Use use) {
    int fault = at + Math.abs(length);
    int reach = length == 0 ? endOfGoodBytes(at) : fault;
    if (reach >= limit && limit < window.end) {
      throw faults.tooLong((int) limit, isName ? "name" : "string", (int) limit(use));
    }
    int b = window.bytes[at];
    if (fault == window.end || b < 0 || Lines.isBreak(b)) {
      return faults.unexpected(fault, "a closing quote", "");
    }
    String inJson5 = faults.allow(JsonExtension.JSON5);
    if (b != '\\') {
      return faults.unexpected(fault, "a closing quote or an escaped control character", inJson5);
    }
    if (fault == at + 1) {
      return faults.unexpected(fault, "one of \"\\/bfnrtu after a backslash", inJson5);
    }
    boolean afterZero = window.bytes[at + 1] == '0';
    return faults.unexpected(fault, afterZero ? "no digit after \\0" : "a hex digit", "");
  }

  /**
   * Where a malformed character goes wrong. Until that byte came it looked merely cut, and may have
   * tripped a limit, which it must then do however the input is cut.
   */
  private int endOfGoodBytes(int at) {
    int end = at;
    while (end < window.end && Utf8.sequenceLength(window.bytes, at, end + 1) == Utf8.CUT) {
      end++;
    }
    return end;
  }

  private long limit(Use use) {
    if (isName) {
      return options.maxNameLength();
    }
    boolean unlimited = use != Use.KEEP && options.stringPartLength() > 0;
    return unlimited ? Long.MAX_VALUE / 2 : options.maxStringLength();
  }
}
