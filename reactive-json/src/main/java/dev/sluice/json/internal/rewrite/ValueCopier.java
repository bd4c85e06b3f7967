package dev.sluice.json.internal.rewrite;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.input.Utf8;
import dev.sluice.json.internal.lenient.Json5Escapes;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.scan.Extension;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.write.Output;

/**
 * Copies a value from a cursor as it arrives, without its white space. Each token keeps its
 * spelling, except for what needed an extension.
 */
public final class ValueCopier {
  private static final int NONE = -1;

  private int depth;
  private int previous = Kind.NEED_INPUT;

  /** Returns whether the value has ended. False means: more input. */
  public boolean copy(Cursor cursor, Output out) {
    // Tokens with nothing but their separators between them leave as one run of bytes.
    int runStart = NONE;
    int runEnd = NONE;
    boolean ended;
    do {
      int kind = cursor.nextUnconverted();
      if (kind == Kind.NEED_INPUT) {
        return false;
      }
      char separator = separator(previous, kind);
      previous = kind;
      depth += Kind.opens(kind) ? 1 : Kind.closes(kind) ? -1 : 0;
      ended = depth == 0 && kind != Kind.PART;
      int start = cursor.tokenStart();
      if (runStart == NONE || start != runEnd + (separator == 0 ? 0 : 1) || cursor.isLenient()) {
        if (runStart != NONE) {
          out.put(cursor.bytes(), runStart, runEnd);
        }
        if (separator != 0) {
          out.put(separator);
        }
        runStart = start;
      }
      runEnd = start + cursor.tokenLength();
      if (cursor.isLenient()) {
        respell(cursor, out);
        runStart = NONE;
      } else if (ended || cursor.isAtTapeEnd()) {
        out.put(cursor.bytes(), runStart, runEnd);
        runStart = NONE;
      }
    } while (!ended);
    previous = Kind.NEED_INPUT;
    return true;
  }

  /**
   * What stands between tokens of two kinds, or 0. Before the first, the kind is {@code
   * NEED_INPUT}.
   */
  public static char separator(int previous, int kind) {
    if (previous == Kind.NAME) {
      return ':';
    }
    boolean afterValue =
        previous != Kind.NEED_INPUT && previous != Kind.PART && !Kind.opens(previous);
    return afterValue && !Kind.closes(kind) ? ',' : 0;
  }

  /** Copies the cursor's current token. */
  public static void copyToken(Cursor cursor, Output out) {
    if (cursor.isLenient()) {
      respell(cursor, out);
    } else {
      out.put(cursor.bytes(), cursor.tokenStart(), cursor.tokenStart() + cursor.tokenLength());
    }
  }

  private static void respell(Cursor cursor, Output out) {
    int kind = cursor.kind();
    if (Kind.isNumber(kind)) {
      out.put(requireNonNull(cursor.text()));
      return;
    }
    byte[] bytes = cursor.bytes();
    int from = cursor.tokenStart();
    boolean isPart = kind == Kind.PART || kind == Kind.LAST_PART;
    boolean opens = !isPart || cursor.isFirstPart();
    boolean closes = kind != Kind.PART;
    boolean quoted = isPart || Extension.isQuote(bytes[from]);
    out.put(opens ? "\"" : "");
    respellText(
        bytes,
        from + (quoted && opens ? 1 : 0),
        from + cursor.tokenLength() - (quoted && closes ? 1 : 0),
        out);
    out.put(closes ? "\"" : "");
  }

  /** Changes only the characters and escapes that JSON lacks, so a string's cuts cannot show. */
  private static void respellText(byte[] bytes, int at, int to, Output out) {
    int copied = at;
    while (at < to) {
      int b = bytes[at];
      int end = at + (b == '\\' ? escapeLength(bytes, at, to) : 1);
      if (b == '\\' ? "\"\\/bfnrtu".indexOf(bytes[at + 1]) < 0 : b == '"' || (b >= 0 && b < ' ')) {
        out.put(bytes, copied, at);
        out.putEscaped(Json5Escapes.decode(bytes, at, end));
        copied = end;
      }
      at = end;
    }
    out.put(bytes, copied, to);
  }

  private static int escapeLength(byte[] bytes, int at, int to) {
    byte letter = bytes[at + 1];
    if (letter == '\r' && at + 2 < to && bytes[at + 2] == '\n') {
      return 3;
    }
    return letter == 'x' ? 4 : letter < 0 ? 1 + Utf8.lengthFromLead(letter) : 2;
  }
}
