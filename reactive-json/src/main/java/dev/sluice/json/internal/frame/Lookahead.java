package dev.sluice.json.internal.frame;

import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.value.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Matches patterns against the next few bytes, and gives no answer that more input could change.
 * Once one pattern has had to wait, none matches until the next {@link #moveTo}.
 */
final class Lookahead implements CharSequence {
  private static final int MAX_LENGTH = 256;
  private static final Pattern NOTHING = Pattern.compile("");

  private final Window window;
  private final Matcher matcher = NOTHING.matcher("");
  private int start;
  private boolean waiting;

  Lookahead(Window window) {
    this.window = window;
  }

  void moveTo(int index) {
    start = index;
    waiting = false;
  }

  int start() {
    return start;
  }

  boolean sees(Pattern pattern) {
    if (waiting) {
      return false;
    }
    boolean found = matcher.usePattern(pattern).reset(this).lookingAt();
    waiting = matcher.hitEnd() && !isFull() && !window.isFinal();
    return found && !waiting;
  }

  /** Whether there is no answer before more has arrived. */
  boolean isWaiting() {
    return waiting;
  }

  /** Whether the last pattern still fitted where the input ended, or where looking ahead does. */
  boolean ranOut() {
    return !waiting && matcher.hitEnd();
  }

  /** Whether it shows as much as it ever does. */
  boolean isFull() {
    return length() == MAX_LENGTH;
  }

  /** What the last pattern matched. */
  String match() {
    return matcher.group();
  }

  @Override
  public int length() {
    return Math.min(MAX_LENGTH, window.end - start);
  }

  @Override
  public char charAt(int index) {
    return (char) (window.bytes[start + index] & 0xFF);
  }

  @Override
  public CharSequence subSequence(int from, int to) {
    return Text.ascii(window.bytes, start + from, to - from);
  }

  @Override
  public String toString() {
    return Text.ascii(window.bytes, start, length());
  }
}
