package dev.sluice.json.internal.value;

import dev.sluice.json.internal.input.Utf8;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that stood before some member's value: the comma if there was one, the name, the colon and
 * the white space among them. Bytes that are the same need no checking, and give the same {@code
 * String}.
 */
public final class MemberPrefix {
  /** The longest that is kept, in bytes. */
  public static final int MAX_LENGTH = 128;

  /** As {@link #lineStart}: it has several line breaks, and so is not to be kept. */
  static final int SEVERAL_LINES = -1;

  private static final int NO_ID = -1;

  /** It stands where there is no guess, and matches no input. */
  static final MemberPrefix VACANT = new MemberPrefix(new byte[8], 0, 8, 0, 0, NO_ID);

  public final int length;

  /**
   * The name's entry, if the prefix is at the window's start. The value is where its table keeps
   * it.
   */
  public final long head;

  public final int id;

  /** The context after its name. */
  public final int nextContext;

  /** The table's guess for that context, when last looked at. Threads race on it, as on a slot. */
  private @Nullable MemberPrefix next;

  // What it does to lines and columns: where a line starts in it, or 0 if none does.
  public final int lineStart;
  public final int continuations;
  public final boolean hasBlanks;

  /** Whether it is all ASCII without white space, and so does nothing to them. */
  public final boolean isBare;

  private final byte[] spelling;

  // Its first and last words, which are the same if it is short. The mask covers its part of them.
  private final long first;
  private final long last;
  private final long mask;
  private final int lastAt;

  MemberPrefix(byte[] bytes, int from, int to, long nameHead, int nextContext, int id) {
    this.length = to - from;
    this.head =
        Tape.head(
            Tape.start(nameHead) - from, Tape.shortLength(nameHead), Kind.NAME | Form.CONVERTED);
    this.nextContext = nextContext;
    this.id = id;
    spelling = Arrays.copyOfRange(bytes, from, to + 8);
    lastAt = Math.max(0, length - 8);
    first = Words.read(spelling, 0);
    // The vacant one's two words are compared with the same bytes, so they cannot both match.
    last = id == NO_ID ? ~first : Words.read(spelling, lastAt);
    mask = length < 8 ? Words.first(length, -1) : -1;
    int afterFeed = 0;
    int count = 0;
    for (int at = 0; at < length; at++) {
      afterFeed = spelling[at] != '\n' ? afterFeed : afterFeed == 0 ? at + 1 : SEVERAL_LINES;
      count += Utf8.isContinuation(spelling[at]) ? 1 : 0;
    }
    lineStart = afterFeed;
    continuations = count;
    hasBlanks = length > Tape.shortLength(head) + (spelling[0] == ',' ? 2 : 1);
    isBare = !hasBlanks && continuations == 0;
  }

  /** The guess for the next member, which saves a dependent load from the table. */
  public MemberPrefix next() {
    MemberPrefix known = next;
    return known != null ? known : VACANT;
  }

  public void setNext(MemberPrefix guess) {
    next = guess;
  }

  /** Each word is read only once those before it have matched, and so lies within the padding. */
  public boolean isAt(byte[] bytes, int start) {
    if (((Words.read(bytes, start) ^ first) & mask) != 0) {
      return false;
    }
    // Without the minimum this would be a counted loop, whose set-up costs more than its few turns.
    for (int at = 8; at < lastAt; at = Math.min(at + 8, lastAt)) {
      if (Words.read(bytes, start + at) != Words.read(spelling, at)) {
        return false;
      }
    }
    return ((Words.read(bytes, start + lastAt) ^ last) & mask) == 0;
  }
}
