package dev.sluice.json.internal.error;

import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Utf8;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.scan.Extension;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.remedy.Remedy;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Words one tokenizer's errors, and finds their places and remedies. */
public final class Faults {
  public static final String END_OF_INPUT = "the end of the input";
  public static final String END_OF_LINE = "the end of the line";

  private static final int FIRST_OF_GZIP = 0x1F;

  private final Window window;
  private final LineCounter lines;
  private final Nesting nesting;
  private final Settings settings;

  public Faults(Window window, LineCounter lines, Nesting nesting, Settings settings) {
    this.window = window;
    this.lines = lines;
    this.nesting = nesting;
    this.settings = settings;
  }

  /** Fails outside a string, naming the extension that the character at {@code index} may need. */
  public int unexpected(int index, String expected) {
    return unexpected(index, expected, remedyFor(index));
  }

  public @Nullable Remedy remedyFor(int index) {
    int c = index < window.end ? window.codePointAt(index) : -1;
    int state = nesting.state;
    boolean atToken = index == window.tokenStart;
    if (c == '/') {
      return allow(Extension.COMMENTS);
    } else if (atToken && c == '\'' && (State.wantsValue(state) || State.wantsName(state))) {
      return allow(Extension.SINGLE_QUOTES);
    } else if (atToken && State.isTrailingComma(state, c)) {
      return allow(Extension.TRAILING_COMMAS);
    } else if (State.wantsName(state) && Extension.startsUnquotedName(c)) {
      return allow(Extension.UNQUOTED_NAMES);
    } else if (atToken
        && State.wantsValue(state)
        && state != State.FIRST_ELEMENT
        && (c == FIRST_OF_GZIP || c == '`')) {
      return c == '`' ? Remedy.REMOVE_CODE_FENCE : Remedy.DECOMPRESS;
    }
    return Extension.isJson5Space(c) ? allow(Extension.JSON5) : null;
  }

  /** The remedy of switching on {@code extension}, unless it is on. */
  public @Nullable Remedy allow(Extension extension) {
    return settings.allows(extension) ? null : extension.remedy;
  }

  /**
   * Fails because of what is at {@code index}. If that has not fully arrived, this returns {@code
   * NEED_INPUT} instead, so that chunking cannot change a message.
   */
  public int unexpected(int index, String expected, @Nullable Remedy remedy) {
    if (index >= window.end) {
      if (!window.isFinal()) {
        return Kind.NEED_INPUT;
      }
      throw fault(Fault.Type.TRUNCATED, index, new Mismatch(expected, END_OF_INPUT, null));
    }
    int c = window.codePointAt(index);
    if (LineCounter.isBreak(c)) {
      Remedy framing =
          nesting.state == State.FIRST_ELEMENT && index == window.tokenStart
              ? Remedy.FRAME_ARRAY_ACROSS_LINES
              : Remedy.FRAME_VALUES_ACROSS_LINES;
      throw malformed(
          index, new Mismatch(expected, END_OF_LINE, remedy == null ? framing : remedy));
    } else if (c >= 0) {
      throw malformed(index, new Mismatch(expected, Excerpt.ofCharacter(c), remedy));
    } else if (Utf8.sequenceLength(window.bytes, index, window.end) == Utf8.CUT
        && !window.isFinal()) {
      return Kind.NEED_INPUT;
    }
    throw undecodable(index);
  }

  private Fault undecodable(int index) {
    Charset charset = lines.charset();
    String found =
        charset.equals(StandardCharsets.UTF_8)
            ? String.format(Locale.ROOT, "the byte 0x%02X", window.bytes[index])
            : "other bytes";
    String note = "the bytes are not " + charset;
    return malformed(index, new Mismatch(charset.name(), found, note, Remedy.NAME_CHARSET));
  }

  public Fault malformed(int index, Mismatch mismatch) {
    return fault(Fault.Type.SYNTAX, index, mismatch);
  }

  /** The error for a {@code thing} whose byte at {@code index} is the first past its limit. */
  public Fault tooLong(int index, String thing, int limit, Remedy remedy) {
    return tooLong(index, thing, limit, "", remedy);
  }

  /** The same for a record, whose limit is where the window ends. */
  public Fault recordTooLong(String note) {
    return tooLong(
        window.end, "record", settings.maxRecordLength(), note, Remedy.RAISE_MAX_RECORD_LENGTH);
  }

  private Fault tooLong(int index, String thing, int limit, String note, Remedy remedy) {
    String expected = "a " + thing + " of at most " + limit + " bytes";
    return fault(Fault.Type.LIMIT, index, new Mismatch(expected, "a longer one", note, remedy));
  }

  public Fault exceeded(int index, String expected, String found, Remedy remedy) {
    return fault(Fault.Type.LIMIT, index, new Mismatch(expected, found, remedy));
  }

  private Fault fault(Fault.Type type, int index, Mismatch mismatch) {
    return new Fault(type, lines.locate(index), nesting.pointerAhead(), mismatch);
  }
}
