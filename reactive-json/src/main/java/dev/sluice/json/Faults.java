package dev.sluice.json;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Words the errors and finds their places. Nothing here runs until something has gone wrong. */
final class Faults {
  private final Window window;
  private final Lines lines;
  private final Grammar grammar;

  private final JsonOptions options;

  Faults(Window window, Lines lines, Grammar grammar, JsonOptions options) {
    this.options = options;
    this.window = window;
    this.lines = lines;
    this.grammar = grammar;
  }

  /** Fails outside a string, naming the extension that the character at {@code index} may need. */
  JsonKind unexpected(int index, String expected) {
    return unexpected(index, expected, remedyFor(index));
  }

  String remedyFor(int index) {
    int c = index < window.end ? window.codePointAt(index) : -1;
    int state = grammar.state;
    boolean atToken = index == window.tokenStart;
    if (c == '/') {
      return allow(JsonExtension.COMMENTS);
    } else if (atToken && c == '\'' && (State.wantsValue(state) || State.wantsName(state))) {
      return allow(JsonExtension.SINGLE_QUOTES);
    } else if (atToken && State.isTrailingComma(state, c)) {
      return allow(JsonExtension.TRAILING_COMMAS);
    } else if (State.wantsName(state) && BareNames.canStart(c)) {
      return allow(JsonExtension.UNQUOTED_NAMES);
    }
    return Filler.isJson5Space(c) ? allow(JsonExtension.JSON5) : "";
  }

  /** The advice to switch on {@code extension}, unless it is on. */
  String allow(JsonExtension extension) {
    return options.allows(extension) ? "" : "allow " + extension + " to read this";
  }

  /**
   * Fails because of what is at {@code index}. If that has not fully arrived, this returns {@code
   * NEED_INPUT} instead, so that chunking cannot change a message.
   */
  JsonKind unexpected(int index, String expected, String remedy) {
    if (index >= window.end) {
      if (!window.isFinal()) {
        return JsonKind.NEED_INPUT;
      }
      Mismatch mismatch = new Mismatch(expected, JsonKind.END.description());
      throw new JsonTruncatedException(lines.locate(index), grammar.pointerAhead(), mismatch);
    }
    int b = window.bytes[index];
    if (b >= 0) {
      String found = Lines.isBreak(b) ? "the end of the line" : Excerpt.ofCharacter(b);
      throw malformed(index, new Mismatch(expected, found, remedy));
    }
    int length = Utf8.sequenceLength(window.bytes, index, window.end);
    if (length == Utf8.CUT && !window.isFinal()) {
      return JsonKind.NEED_INPUT;
    }
    if (length <= 0) {
      throw undecodable(index);
    }
    String found = Excerpt.ofCharacter(Utf8.decode(window.bytes, index, length));
    throw malformed(index, new Mismatch(expected, found, remedy));
  }

  private JsonSyntaxException undecodable(int index) {
    Charset charset = lines.charset();
    String found =
        charset.equals(StandardCharsets.UTF_8)
            ? String.format(Locale.ROOT, "the byte 0x%02X", window.bytes[index])
            : "other bytes";
    String remedy =
        "the bytes are not "
            + charset
            + ": set charset to the one they are in, such as windows-1252";
    return malformed(index, new Mismatch(charset.name(), found, remedy));
  }

  JsonSyntaxException malformed(int index, Mismatch mismatch) {
    return new JsonSyntaxException(lines.locate(index), grammar.pointerAhead(), mismatch);
  }

  /** The error for a {@code thing} whose byte at {@code index} is the first past its limit. */
  JsonLimitException tooLong(int index, String thing, int limit) {
    String expected = "a " + thing + " of at most " + limit + " bytes";
    return exceeded(
        index, new Mismatch(expected, "a longer one", "the limit is max-" + thing + "-length"));
  }

  JsonLimitException exceeded(int index, Mismatch mismatch) {
    return new JsonLimitException(lines.locate(index), grammar.pointerAhead(), mismatch);
  }
}
