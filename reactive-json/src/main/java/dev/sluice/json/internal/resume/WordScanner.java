package dev.sluice.json.internal.resume;

import dev.sluice.json.internal.error.Fault;
import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.frame.Framer;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.lenient.CommentScanner;
import dev.sluice.json.internal.lenient.LooseNumber;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.value.Literals;
import dev.sluice.json.internal.value.NumberScanner;
import dev.sluice.json.internal.value.Text;
import dev.sluice.json.remedy.Remedy;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers and literals that the scanning loop leaves: those at the top level, and those
 * that are cut, too long or malformed.
 *
 * <p>It first waits for the whole word, which it can do a byte at a time without going back, and
 * only then decides what the word is.
 */
final class WordScanner {
  /** Longer than any literal, so a word of letters is decided by then. */
  private static final int MAX_LETTERS = 16;

  private final Window window;
  private final Nesting nesting;
  private final NumberScanner number;
  private final Framer framer;
  private final CommentScanner comments;
  private final Faults faults;
  private final Settings settings;

  /** The offset that gathering has reached. */
  private long gathered;

  WordScanner(
      Window window,
      Nesting nesting,
      Framer framer,
      CommentScanner comments,
      Faults faults,
      Settings settings) {
    this.window = window;
    this.nesting = nesting;
    this.number = new NumberScanner(settings.numbers());
    this.framer = framer;
    this.comments = comments;
    this.faults = faults;
    this.settings = settings;
  }

  /** Whether some of the word at the window's position has been seen before. */
  boolean isOpen() {
    return gathered > window.offsetOf(window.position);
  }

  /** Reads the value at the window's position, and returns its code or {@code NEED_INPUT}. */
  int read() {
    byte[] bytes = window.bytes;
    int start = window.position;
    int literal = Literals.kindAt(bytes, start);
    if (literal != Literals.NONE) {
      int end = start + Literals.length(literal);
      return nesting.state == State.ROOT ? finish(literal, end) : accept(literal, end);
    }
    int limit = bytes[start] <= '9' ? settings.maxNumberLength() : MAX_LETTERS;
    if (!gather(bytes, start, limit)) {
      return Kind.NEED_INPUT;
    }
    int end = window.indexOf(gathered);
    if (end - start <= limit && number.scan(bytes, start) == end) {
      return finish(number.code & Kind.MASK, end);
    }
    LooseNumber loose = LooseNumber.of(Text.ascii(bytes, start, end - start));
    if (loose == null || !settings.allows(loose.extension())) {
      return refuse(bytes, start, loose == null ? null : faults.allow(loose.extension()));
    }
    if (end - start > limit) {
      throw faults.tooLong(start + limit, "number", limit, Remedy.RAISE_MAX_NUMBER_LENGTH);
    }
    int nonFinite = settings.numbers() == NumberScanner.Mode.RAW ? Kind.RAW_NUMBER : Kind.DOUBLE;
    if (loose.isFinite() && number.scan(loose.bytes(), 0) == NumberScanner.DECLINED) {
      throw hugeExponent(start);
    }
    return finish((loose.isFinite() ? number.code & Kind.MASK : nonFinite) | Form.LENIENT, end);
  }

  /** Returns whether the word has ended or has passed {@code limit}. */
  private boolean gather(byte[] bytes, int start, int limit) {
    int at = isOpen() ? window.indexOf(gathered) : start;
    while (at - start <= limit && isWordByte(bytes[at])) {
      at++;
    }
    gathered = window.offsetOf(at);
    return at < window.end || at - start > limit || window.isFinal();
  }

  static boolean isWordByte(int b) {
    int lower = b | 0x20;
    return NumberScanner.isDigit(b)
        || (lower >= 'a' && lower <= 'z')
        || b == '.'
        || b == '+'
        || b == '-'
        || b == '_';
  }

  /** Fails at the first byte that RFC 8259 does not allow. */
  private int refuse(byte[] bytes, int start, @Nullable Remedy remedy) {
    if (bytes[start] != '-' && !NumberScanner.isDigit(bytes[start])) {
      return refuseWord(bytes, start, remedy);
    }
    int end = endOfValidStart(bytes, start);
    int limit = settings.maxNumberLength();
    if (end - start > limit) {
      throw faults.tooLong(start + limit, "number", limit, Remedy.RAISE_MAX_NUMBER_LENGTH);
    }
    if (!NumberScanner.isDigit(bytes[end - 1])) {
      return unexpected(end, "a digit", remedy);
    }
    if (NumberScanner.isDigit(bytes[end])) {
      return unexpected(end, "no digit after a leading zero", remedy);
    }
    if (isWordByte(bytes[end])) {
      return unexpected(end, whatFollows(), remedy);
    }
    throw hugeExponent(start);
  }

  private Fault hugeExponent(int start) {
    return faults.exceeded(
        start, "an exponent that a BigDecimal can hold", "a larger one", Remedy.KEEP_NUMBERS_RAW);
  }

  private int unexpected(int index, String expected, @Nullable Remedy remedy) {
    return faults.unexpected(index, expected, remedy == null ? faults.remedyFor(index) : remedy);
  }

  /** The end of the longest run of bytes that some number starts with. */
  private static int endOfValidStart(byte[] bytes, int start) {
    int first = bytes[start] == '-' ? start + 1 : start;
    int at = bytes[first] == '0' ? first + 1 : Words.endOfDigits(bytes, first);
    if (at > first && bytes[at] == '.') {
      first = at + 1;
      at = Words.endOfDigits(bytes, first);
    }
    if (at > first && (bytes[at] | 0x20) == 'e') {
      at = Words.endOfDigits(bytes, bytes[at + 1] == '+' || bytes[at + 1] == '-' ? at + 2 : at + 1);
    }
    return at;
  }

  private int refuseWord(byte[] bytes, int start, @Nullable Remedy remedy) {
    String literal =
        switch (bytes[start]) {
          case 't' -> "true";
          case 'f' -> "false";
          case 'n' -> "null";
          default -> "";
        };
    int at = start;
    while (at - start < literal.length() && bytes[at] == literal.charAt(at - start)) {
      at++;
    }
    return unexpected(
        at, at > start ? "'" + literal + "'" : State.expectation(nesting.state), remedy);
  }

  /**
   * Accepts the value if what follows shows it to be whole. Inside a container the end of the input
   * shows no such thing: {@code [12} may have been {@code [123]}.
   */
  private int finish(int code, int end) {
    boolean root = nesting.state == State.ROOT;
    boolean whole;
    if (root && framer.isSeparated()) {
      // RFC 7464 section 2.4: without white space after it, the value may have been cut short.
      whole = end < window.end && LineCounter.isBlank(window.bytes[end]);
    } else if (end < window.end) {
      whole = Literals.isDelimiter(window.bytes[end]) || comments.startsAt(end);
    } else {
      whole = root && window.isFinal();
    }
    return whole ? accept(code, end) : faults.unexpected(end, whatFollows());
  }

  private String whatFollows() {
    return nesting.state == State.ROOT
        ? "white space after the value"
        : State.expectation(State.afterValue(nesting.state));
  }

  private int accept(int code, int end) {
    gathered = 0;
    window.position = end;
    return code;
  }

  /** Forgets the word being gathered. */
  void abandon() {
    gathered = 0;
  }
}
