package dev.sluice.json.internal.lenient;

import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Utf8;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.value.Escapes;
import dev.sluice.json.internal.value.NumberScanner;
import dev.sluice.json.internal.value.Text;
import java.util.HexFormat;

/**
 * Measures and decodes the escapes of JSON5 section 5.1, where most characters stand for
 * themselves.
 */
public final class Json5Escapes {
  private Json5Escapes() {}

  /** Measures an escape, in the terms of {@link Escapes}. */
  public static int length(Window window, int at) {
    byte[] bytes = window.bytes;
    int c = at + 1 < window.end ? window.codePointAt(at + 1) : -1;
    if (c < 0 || (c >= '1' && c <= '9')) {
      return -1;
    }
    if ((c == '0' || c == '\r') && at + 2 == window.end) {
      return -2;
    }
    return switch (c) {
      case 'u' -> Escapes.hexLength(bytes, at, Escapes.UNICODE_LENGTH);
      case 'x' -> Escapes.hexLength(bytes, at, 4);
      case '0' -> NumberScanner.isDigit(bytes[at + 2]) ? -2 : 2;
      case '\r' -> bytes[at + 2] == '\n' ? 3 : 2;
      default -> 1 + Utf8.length(c);
    };
  }

  /** Decodes valid text, dropping each line break that follows a backslash. */
  public static String decode(byte[] bytes, int from, int to) {
    String written = Text.utf8(bytes, from, to);
    StringBuilder text = new StringBuilder(written.length());
    for (int at = 0; at < written.length(); ) {
      char c = written.charAt(at++);
      char letter = c == '\\' ? written.charAt(at++) : c;
      if (c != '\\') {
        text.append(c);
      } else if (letter == 'u' || letter == 'x') {
        int end = at + (letter == 'u' ? 4 : 2);
        text.append((char) HexFormat.fromHexDigits(written, at, end));
        at = end;
      } else if (letter == '\r' && written.startsWith("\n", at)) {
        at++;
      } else if (!LineCounter.isBreak(letter) && !CommentScanner.isJson5Break(letter)) {
        int which = "bfnrtv0".indexOf(letter);
        text.append(which < 0 ? letter : "\b\f\n\r\t\13\0".charAt(which));
      }
    }
    return text.toString();
  }
}
