package dev.sluice.http.ingest.internal.record;

import dev.sluice.json.BadRecord;
import dev.sluice.json.JsonKind;
import java.nio.ByteBuffer;

/**
 * Follows the brackets that a run of bad lines leaves open. They are either a line that was cut
 * short, or a value that spans lines, and a line inside one of those can be valid JSON by itself.
 */
final class OpenValue {
  private long depth;
  private long firstIndent;
  private long lastLine;

  /** How the last bad line ended, outside strings, or 0 if that is not known. */
  private byte lastByte;

  private boolean lastWasTooLong;
  private boolean endedInString;

  void add(BadRecord line) {
    lastWasTooLong = !line.isWhole();
    endedInString = false;
    lastLine = line.location().line();
    lastByte = 0;
    if (lastWasTooLong) {
      return;
    }
    boolean isFirst = depth == 0;
    firstIndent = isFirst ? indentOf(line) : firstIndent;
    boolean inString = false;
    boolean escaped = false;
    for (ByteBuffer text = line.bytes(); text.hasRemaining(); ) {
      byte b = text.get();
      if (inString) {
        inString = escaped || b != '"';
        escaped = !escaped && b == '\\';
      } else if (!isSpace(b)) {
        inString = b == '"';
        lastByte = b;
        depth =
            Math.max(0, depth + (b == '{' || b == '[' ? 1 : 0) - (b == '}' || b == ']' ? 1 : 0));
      }
    }
    endedInString = inString;
    if (inString && isFirst) {
      depth = 0; // No later line can go on with it.
    }
  }

  /** A record has come, so whatever was open was only cut short. */
  void clear() {
    depth = 0;
    lastWasTooLong = false;
    endedInString = false;
    lastByte = 0;
  }

  /** Whether a line with this indent is indented under an open bracket. */
  boolean encloses(long indent) {
    return depth > 0 && indent > firstIndent;
  }

  /** Whether such a line could be the next part of the value, so that the one after it decides. */
  boolean mayEnclose(long indent, JsonKind kind) {
    if (lastWasTooLong) {
      return indent > 0;
    }
    boolean inside = depth > 0 || indent > 0;
    return endedInString
        ? inside || kind != JsonKind.START_OBJECT
        : inside && "{[,:".indexOf(lastByte) >= 0;
  }

  /** Whether this line is the first in a block: indented, and right after an opening bracket. */
  boolean beginsBlock(long line, long indent) {
    return line == lastLine + 1 && indent > 0 && (lastByte == '{' || lastByte == '[');
  }

  long lastLine() {
    return lastLine;
  }

  /** Whether the line begins with what can only follow a value inside a larger one. */
  static boolean continuesValue(BadRecord line) {
    ByteBuffer text = line.bytes();
    int first = leadingSpace(text);
    return first < text.limit() && "}],:".indexOf(text.get(first)) >= 0;
  }

  static long indentOf(BadRecord line) {
    return line.location().column() - 1 + leadingSpace(line.bytes());
  }

  private static int leadingSpace(ByteBuffer text) {
    int at = 0;
    while (at < text.limit() && isSpace(text.get(at))) {
      at++;
    }
    return at;
  }

  private static boolean isSpace(byte b) {
    return b == ' ' || b == '\t';
  }
}
