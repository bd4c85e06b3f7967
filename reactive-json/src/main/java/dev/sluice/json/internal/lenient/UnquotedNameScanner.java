package dev.sluice.json.internal.lenient;

import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Utf8;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.scan.Extension;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.value.Escapes;
import dev.sluice.json.remedy.Remedy;

/** Reads names without quotes: IdentifierName in ECMAScript 5.1, section 7.6. */
public final class UnquotedNameScanner {
  private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
  private static final int ZERO_WIDTH_JOINER = 0x200D;

  private final Window window;
  private final LineCounter lines;
  private final Nesting nesting;
  private final Faults faults;
  private final int maxLength;

  /** How much of the name at the window's position has been checked. */
  private int scanned;

  public UnquotedNameScanner(
      Window window, LineCounter lines, Nesting nesting, Faults faults, Settings settings) {
    this.window = window;
    this.lines = lines;
    this.nesting = nesting;
    this.faults = faults;
    this.maxLength = settings.maxNameLength();
  }

  private static boolean canContinue(int c) {
    return switch (Character.getType(c)) {
      case Character.DECIMAL_DIGIT_NUMBER,
          Character.NON_SPACING_MARK,
          Character.COMBINING_SPACING_MARK,
          Character.CONNECTOR_PUNCTUATION ->
          true;
      default ->
          Extension.startsUnquotedName(c) || c == ZERO_WIDTH_NON_JOINER || c == ZERO_WIDTH_JOINER;
    };
  }

  public void abandon() {
    scanned = 0;
  }

  /** Reads the name at the window's position, and returns its code or {@code NEED_INPUT}. */
  public int read() {
    byte[] bytes = window.bytes;
    int start = window.position;
    while (true) {
      int at = start + scanned;
      int c = at < window.end ? window.codePointAt(at) : -1;
      if (c < 0) {
        return faults.unexpected(at, scanned > 0 ? "':'" : State.expectation(nesting.state));
      }
      boolean escape = c == '\\';
      if (escape) {
        int length =
            bytes[at + 1] == 'u' ? Escapes.hexLength(bytes, at, Escapes.UNICODE_LENGTH) : -1;
        if (length < 0) {
          return faults.unexpected(at - length, "'u' and four hex digits", null);
        }
        c = Escapes.unicodeMeaning(bytes, at);
      }
      if (!(scanned == 0 ? Extension.startsUnquotedName(c) : canContinue(c))) {
        return scanned == 0 || escape
            ? faults.unexpected(at, State.expectation(nesting.state))
            : finish(at);
      }
      scanned += escape ? Escapes.UNICODE_LENGTH : Utf8.length(c);
      if (scanned > maxLength) {
        throw faults.tooLong(start + maxLength, "name", maxLength, Remedy.RAISE_MAX_NAME_LENGTH);
      }
    }
  }

  private int finish(int end) {
    scanned = 0;
    lines.countToken(end);
    window.position = end;
    return Kind.NAME | Form.LENIENT;
  }
}
