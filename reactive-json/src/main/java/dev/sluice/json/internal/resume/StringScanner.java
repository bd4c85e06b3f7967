package dev.sluice.json.internal.resume;

import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.frame.Framer;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Utf8;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.lenient.Json5Escapes;
import dev.sluice.json.internal.scan.Extension;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.value.Escapes;
import dev.sluice.json.internal.value.StringValidator;
import dev.sluice.json.remedy.Remedy;

/**
 * Validates the names and strings (RFC 8259 section 7) that the scanning loop leaves: those that
 * are cut, too long or malformed, or that an option bears on. It resumes where it stopped.
 *
 * <p>It moves by units: a character or an escape. A string is one piece, unless it is taken in
 * parts or dropped; the current piece starts at the window's token start.
 */
final class StringScanner {
  private final Window window;
  private final LineCounter lines;
  private final Nesting nesting;
  private final Framer framer;
  private final Faults faults;
  private final Settings settings;
  private final boolean json5;
  private final boolean controls;
  private final StringValidator validator = new StringValidator();

  StringUse usual;

  /** Whether a string that is not kept may be of any length. */
  boolean limitsOnlyKept;

  private boolean open;
  private boolean isName;
  private byte quote;
  private long textOffset;

  // The current piece, with its bounds counted from the token start.
  private int textStart;
  private int textEnd;
  private int continuations;
  private boolean needsRecount;

  StringScanner(
      Window window,
      LineCounter lines,
      Nesting nesting,
      Framer framer,
      Faults faults,
      Settings settings) {
    this.window = window;
    this.lines = lines;
    this.nesting = nesting;
    this.framer = framer;
    this.faults = faults;
    this.settings = settings;
    this.json5 = settings.allows(Extension.JSON5);
    this.controls = settings.allows(Extension.CONTROL_CHARACTERS);
    this.usual = settings.stringPartLength() > 0 ? StringUse.PARTS : StringUse.KEEP;
    this.limitsOnlyKept = usual == StringUse.PARTS;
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
    isName = State.wantsName(nesting.state);
    quote = window.bytes[window.position];
    textOffset = window.offsetOf(window.position) + 1;
    beginPiece(1);
  }

  /** Goes on with the open string, and returns the code of the token that it has come to. */
  int resume(StringUse wanted) {
    StringUse use = isName ? StringUse.KEEP : wanted;
    window.moveTo(window.position);
    int start = window.tokenStart;
    long limit = window.indexOfAny(textOffset) + limit(use);
    long stop =
        use == StringUse.PARTS ? (long) start + textStart + settings.stringPartLength() : limit;
    int at = scan(window.bytes, start + textEnd, (int) Math.min(stop, window.end), use);
    int length = unitLength(at, use);
    if (use == StringUse.PARTS && length > 0 && at == start + textStart) {
      // An escape can be longer than a part, though what it stands for is not.
      at += length;
      length = unitLength(at, use);
    }
    textEnd = at - start;
    int form = json5 || controls || quote != '"' ? Form.LENIENT : Form.WRITTEN;
    if (window.bytes[at] == quote) {
      boolean inParts =
          use == StringUse.PARTS || (use == StringUse.AS_THEY_ARRIVE && isPartlyGone());
      open = false;
      countPiece(at);
      window.position = at + 1;
      return form | (isName ? Kind.NAME : inParts ? Kind.LAST_PART : Kind.STRING);
    }
    if (use == StringUse.PARTS
        ? length > 0
        : use == StringUse.AS_THEY_ARRIVE && at > start + textStart) {
      endPiece(at);
      return form | Kind.PART;
    }
    int needInput = explainStop(at, length, limit, use);
    if (use == StringUse.DROP) {
      endPiece(at);
      window.moveTo(at);
    }
    return needInput;
  }

  private void beginPiece(int quotes) {
    textStart = quotes;
    textEnd = quotes;
    continuations = 0;
    needsRecount = false;
  }

  private void endPiece(int at) {
    countPiece(at);
    window.position = at;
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
  private int scan(byte[] bytes, int at, int stop, StringUse use) {
    while (at < stop) {
      if (quote == '"') {
        int from = at;
        at = validator.validate(bytes, at, stop);
        continuations += validator.continuations;
        at = use.makesParts() ? beforeHighSurrogate(bytes, from, at) : at;
      }
      int length = unitLength(at, use);
      if (length <= 0 || length > stop - at) {
        break;
      }
      continuations += bytes[at] < 0 ? length - 1 : 0;
      at += length;
    }
    return at;
  }

  /**
   * A part may not end inside a pair, so a last escape that may start one is left to be measured.
   */
  private static int beforeHighSurrogate(byte[] bytes, int from, int end) {
    int escape = end - Escapes.UNICODE_LENGTH;
    int run = escape;
    while (run >= from && bytes[run] == '\\') {
      run--;
    }
    int meaning = (escape - run) % 2 == 1 ? Escapes.unicodeMeaning(bytes, escape) : -1;
    return meaning >= 0 && Character.isHighSurrogate((char) meaning) ? escape : end;
  }

  /** The length of the unit at {@code at} or, if there is none, minus how many bytes are good. */
  private int unitLength(int at, StringUse use) {
    int b = window.bytes[at];
    if (b == '\\') {
      int length = escapeLength(at);
      return use.makesParts() && length > 0 ? Escapes.pairedLength(window, at, length) : length;
    }
    if (b < 0) {
      int length = Utf8.sequenceLength(window.bytes, at, window.end);
      return length == Utf8.CUT ? at - window.end : Math.max(length, 0);
    }
    return b < ' ' ? controlLength(at) : b != quote ? 1 : 0;
  }

  /** No extension lets a string take what ends a record. A CR and an LF are one unit. */
  private int controlLength(int at) {
    int b = window.bytes[at];
    if (at == window.end || !(json5 || controls)) {
      return 0;
    } else if (!LineCounter.isBreak(b)) {
      return framer.endsRecord(b) ? 0 : 1;
    } else if (!controls || framer.isLines()) {
      return 0;
    }
    needsRecount = true;
    return b == '\n' ? 1 : at + 1 == window.end ? -1 : window.bytes[at + 1] == '\n' ? 2 : 1;
  }

  private int escapeLength(int at) {
    int letter = window.bytes[at + 1];
    if (!json5 || (framer.isLines() && LineCounter.isBreak(letter))) {
      return letter == quote ? 2 : Escapes.length(window.bytes, at);
    }
    needsRecount |= letter < ' ';
    return Json5Escapes.length(window, at);
  }

  /** Throws for what stopped the scan at {@code at}, unless more input could mend it. */
  private int explainStop(int at, int length, long limit, StringUse use) {
    int fault = at + Math.abs(length);
    int reach = length == 0 ? endOfGoodBytes(at) : fault;
    if (reach >= limit && limit < window.end) {
      Remedy remedy = isName ? Remedy.RAISE_MAX_NAME_LENGTH : Remedy.RAISE_MAX_STRING_LENGTH;
      throw faults.tooLong((int) limit, isName ? "name" : "string", (int) limit(use), remedy);
    }
    int b = window.bytes[at];
    Remedy raw = faults.allow(Extension.CONTROL_CHARACTERS);
    if (fault == window.end || b < 0) {
      return faults.unexpected(fault, "a closing quote", null);
    } else if (LineCounter.isBreak(b)) {
      return faults.unexpected(
          fault,
          "a closing quote",
          framer.isLines() ? Remedy.ESCAPE_LINE_BREAK : Remedy.ALLOW_LINE_BREAK);
    } else if (b != '\\') {
      return faults.unexpected(fault, "a closing quote or an escaped control character", raw);
    }
    Remedy inJson5 = faults.allow(Extension.JSON5);
    if (fault == at + 1) {
      return faults.unexpected(fault, "one of \"\\/bfnrtu after a backslash", inJson5);
    }
    boolean afterZero = window.bytes[at + 1] == '0';
    return faults.unexpected(fault, afterZero ? "no digit after \\0" : "a hex digit", null);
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

  private long limit(StringUse use) {
    if (isName) {
      return settings.maxNameLength();
    }
    boolean unlimited = use != StringUse.KEEP && limitsOnlyKept;
    return unlimited ? Long.MAX_VALUE / 2 : settings.maxStringLength();
  }
}
