package dev.sluice.json.internal.resume;

import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.frame.Framer;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.lenient.CommentScanner;
import dev.sluice.json.internal.lenient.Json5Escapes;
import dev.sluice.json.internal.lenient.UnquotedNameScanner;
import dev.sluice.json.internal.scan.Extension;
import dev.sluice.json.internal.scan.Layout;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import dev.sluice.json.remedy.Remedy;
import org.jspecify.annotations.Nullable;

/**
 * Takes over wherever the scanning loop stops: at the end of a chunk, between top-level values, and
 * at a token that is unusual or wrong. It runs only when the reader has caught up, and always ends
 * in one token, {@code NEED_INPUT}, {@code END} or a {@link Fault}.
 */
public final class ResumableScanner {
  /** Instead of a kind: the window's position is at a token. */
  public static final int FOUND = -1;

  public final Faults faults;
  public final Framer framer;
  public final CommentScanner comments;

  private final Window window;
  private final LineCounter lines;
  private final Nesting nesting;
  private final Settings settings;
  private final StringScanner strings;
  private final WordScanner words;
  private final @Nullable UnquotedNameScanner unquotedNames;
  private final @Nullable DuplicateNames duplicates;

  public ResumableScanner(
      Window window, LineCounter lines, Nesting nesting, Settings settings, Layout layout) {
    this.window = window;
    this.lines = lines;
    this.nesting = nesting;
    this.settings = settings;
    faults = new Faults(window, lines, nesting, settings);
    framer = new Framer(window, lines, nesting, faults, settings, layout);
    comments = new CommentScanner(window, lines, framer, faults, settings);
    strings = new StringScanner(window, lines, nesting, framer, faults, settings);
    words = new WordScanner(window, nesting, framer, comments, faults, settings);
    unquotedNames =
        settings.allows(Extension.UNQUOTED_NAMES)
            ? new UnquotedNameScanner(window, lines, nesting, faults, settings)
            : null;
    duplicates =
        settings.refusesDuplicateNames()
            ? new DuplicateNames(window, nesting, faults, settings.maxRecordLength())
            : null;
  }

  /**
   * Moves to the first byte of the next token and returns {@link #FOUND}, or else why there is
   * none.
   */
  public int seek() {
    if (strings.isOpen()) {
      return FOUND;
    }
    do {
      if (!skipToContent(!framer.isLines())) {
        return Kind.NEED_INPUT;
      }
      if (window.position == window.end) {
        return framer.mayEnd() ? Kind.END : unexpected();
      }
    } while (nesting.depth == 0 && framer.advance());
    if (window.codePointAt(window.position) < 0) {
      return unexpected(); // Once it is whole, it may yet be a byte order mark or white space.
    }
    return nesting.state == State.AFTER_ROOT ? unexpected() : FOUND;
  }

  /**
   * Passes white space, separators, comments and any envelope, up to some other byte or the end of
   * the input. False means: more input.
   */
  public boolean skipToContent(boolean acrossLines) {
    while ((!comments.isOpen() || comments.skip()) && framer.skipEnvelope()) {
      int from = window.position;
      int at = from;
      if (at < window.end) {
        at = lines.skipBlanks(at, acrossLines);
        if (State.isSeparatedBy(nesting.state, window.bytes[at])) {
          nesting.passSeparator();
          at = lines.skipBlanks(at + 1, acrossLines);
        }
      }
      window.moveTo(at);
      if (at > from && framer.hasEnvelope()) {
        continue;
      }
      if (at == window.end) {
        return window.isFinal();
      }
      if (!comments.startsAt(at)) {
        return true;
      }
      if (!comments.skip()) {
        break;
      }
    }
    return false;
  }

  /** Whether the token that {@link #seek} found is to be read as a value. */
  public boolean isAtValue() {
    boolean closes = !strings.isOpen() && window.bytes[window.position] == ']' && nesting.depth > 0;
    return State.wantsValue(nesting.state) && !closes;
  }

  /** The kind of the token that {@link #seek} found, going by how it starts. */
  public int peek() {
    int b = strings.isOpen() ? '"' : window.bytes[window.position];
    return switch (b) {
      case '{' -> Kind.START_OBJECT;
      case '}' -> Kind.END_OBJECT;
      case '[' -> Kind.START_ARRAY;
      case ']' -> Kind.END_ARRAY;
      default -> State.wantsName(nesting.state) ? Kind.NAME : peekScalar(b);
    };
  }

  private int peekScalar(int b) {
    int second = window.position + 1;
    return switch (b) {
      case '"', '\'' -> settings.stringPartLength() > 0 ? Kind.PART : Kind.STRING;
      case 't' -> Kind.TRUE;
      case 'f' -> Kind.FALSE;
      case 'n' -> {
        if (second == window.end && !window.isFinal()) {
          yield Kind.NEED_INPUT;
        }
        yield (window.bytes[second] | 0x20) == 'a' ? Kind.RAW_NUMBER : Kind.NULL;
      }
      default -> Kind.RAW_NUMBER;
    };
  }

  public void streamStrings() {
    strings.usual = StringUse.AS_THEY_ARRIVE;
  }

  public void liftStringLimit() {
    strings.limitsOnlyKept = true;
  }

  /** What becomes of a string that is read as a token. */
  public StringUse usualStringUse() {
    return strings.usual;
  }

  public boolean isInString() {
    return strings.isOpen();
  }

  /** Whether the start of the open string has already left. */
  public boolean isPartlyGone() {
    return strings.isPartlyGone();
  }

  /** Whether {@code b} would end the unfinished token without belonging to it. */
  public boolean wouldEndWord(int b) {
    return !strings.isOpen() && !WordScanner.isWordByte(b);
  }

  /** Forgets any unfinished token or comment. */
  public void abandon() {
    strings.abandon();
    words.abandon();
    comments.abandon();
    if (unquotedNames != null) {
      unquotedNames.abandon();
    }
  }

  /**
   * Adds the token that {@link #seek} found to the tape, and has the nesting follow it. False
   * means: more input.
   */
  public boolean token(Tape tape, StringUse use) {
    int state = nesting.state;
    long flags = isPartlyGone() ? 0 : Tape.FIRST_PART;
    int code = strings.isOpen() ? strings.resume(use) : beginToken(use);
    if (code == Kind.NEED_INPUT) {
      return false;
    }
    tape.add(code, window.tokenStart, window.position - window.tokenStart, flags);
    nesting.follow(tape, tape.size - Tape.STEP, tape.size);
    if (code == (Kind.NAME | Form.LENIENT)) {
      int quotes = Extension.isQuote(window.bytes[window.tokenStart]) ? 1 : 0;
      nesting.setName(
          Json5Escapes.decode(window.bytes, window.tokenStart + quotes, window.position - quotes));
    }
    if (duplicates != null && (code & Kind.MASK) == Kind.NAME) {
      if (state == State.FIRST_NAME) {
        duplicates.beginObject();
      }
      duplicates.addName();
    }
    return true;
  }

  private int beginToken(StringUse use) {
    int at = window.position;
    int b = window.bytes[at];
    int state = nesting.state;
    if ((b == '[' || b == '{')
        && State.wantsValue(state)) { // The loop leaves one for no other reason.
      String expected = "at most " + settings.maxDepth() + " levels of nesting";
      throw faults.exceeded(at, expected, "more", Remedy.RAISE_MAX_DEPTH);
    }
    if (State.isTrailingComma(state, b) && settings.allows(Extension.TRAILING_COMMAS)) {
      window.position++;
      return b == ']' ? Kind.END_ARRAY : Kind.END_OBJECT;
    }
    if (!State.wantsValue(state) && !State.wantsName(state)) {
      return unexpected();
    }
    if (b == '"' || (b == '\'' && settings.allows(Extension.SINGLE_QUOTES))) {
      strings.begin();
      return strings.resume(use);
    }
    if (State.wantsValue(state)) {
      return words.read();
    }
    return unquotedNames != null ? unquotedNames.read() : unexpected();
  }

  private int unexpected() {
    int state = nesting.state;
    return state == State.AFTER_ROOT
        ? framer.refuseTrailing()
        : faults.unexpected(window.position, State.expectation(state));
  }
}
