package dev.sluice.json.internal.tape;

import dev.sluice.json.internal.input.LineMarks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A run of tokens, each an entry of two words. The first, the head, holds where the token starts in
 * the window, its length and its code. The second holds its value, as its {@link Form} says.
 *
 * <p>An opening bracket's value is the distance to its closing one. Until that is on the tape, it
 * is negative; once its run is over, it links to the bracket that was open before.
 */
public final class Tape {
  /** The words in an entry, and so the distance from one to the next. */
  public static final int STEP = 2;

  /** As an index: no entry. */
  public static final int NONE = -1;

  /** A head holds lengths below this. A longer token is never converted, so its value holds it. */
  public static final int MAX_LENGTH = (1 << 24) - 1;

  /** In the value of a string's part: it starts with the opening quote. */
  public static final long FIRST_PART = 1L << 32;

  private static final String[] NO_NAMES = {};

  /** It stands in for a tape that has been given back, and is never written to. */
  public static final Tape EMPTY = new Tape(new long[0], new TextArena(), new LineMarks());

  public final TextArena text;

  /** The marks of the latest run. A record's tape has none, and shares the empty one's. */
  public final LineMarks marks;

  public long[] entries;

  /** The names that entries point to, and in a snapshot's tape the strings too. */
  public @Nullable String[] names = NO_NAMES;

  /** The index after the last entry. */
  public int size;

  /** The innermost opening bracket that an earlier run has left open. */
  public int open = NONE;

  /** No entry from here on is a bracket. */
  public int flatFrom;

  Tape(long[] entries, TextArena text, LineMarks marks) {
    this.text = text;
    this.entries = entries;
    this.marks = marks;
  }

  /**
   * A record's tape, of entries that are all linked and that point to no text but {@code texts}.
   */
  public static Tape of(long[] entries, @Nullable String[] texts) {
    Tape tape = new Tape(entries, EMPTY.text, EMPTY.marks);
    tape.size = entries.length;
    tape.flatFrom = entries.length;
    tape.names = texts;
    return tape;
  }

  public static long head(int start, int length, int code) {
    return (long) start << 32 | (long) length << 8 | code;
  }

  public static int start(long head) {
    return (int) (head >>> 32);
  }

  /** The length of a token that is known to be shorter than {@link #MAX_LENGTH}. */
  public static int shortLength(long head) {
    return (int) head >>> 8;
  }

  public static int code(long head) {
    return (int) head & 0xFF;
  }

  /** Whether it is from the pool, and may be written to. */
  public boolean isBorrowed() {
    return marks != EMPTY.marks;
  }

  public int kindAt(int index) {
    return (int) entries[index] & Kind.MASK;
  }

  public int startAt(int index) {
    return start(entries[index]);
  }

  public int lengthAt(int index) {
    int length = shortLength(entries[index]);
    return length < MAX_LENGTH ? length : (int) entries[index + 1];
  }

  public int endAt(int index) {
    return startAt(index) + lengthAt(index);
  }

  /** The last entry of the value that starts at {@code index}, or {@link #NONE} if it goes on. */
  public int lastOfValue(int index) {
    if (!Kind.opens(kindAt(index))) {
      return index;
    }
    return entries[index + 1] > 0 ? index + (int) entries[index + 1] : NONE;
  }

  /**
   * Whether a container has no token longer than {@code maxLength}, strings aside, and opens at
   * most {@code maxDepth} more inside itself at once. Most are too small for that to need a look.
   */
  public boolean isWithin(int first, int last, int maxLength, int maxDepth) {
    if (startAt(last) - startAt(first) <= maxLength && (last - first) / (2 * STEP) <= maxDepth) {
      return true;
    }
    int depth = 0;
    for (int at = first + STEP; at < last; at += STEP) {
      int kind = kindAt(at);
      depth += Kind.opens(kind) ? 1 : Kind.closes(kind) ? -1 : 0;
      if (depth > maxDepth || (lengthAt(at) > maxLength && kind != Kind.STRING)) {
        return false;
      }
    }
    return true;
  }

  /** Notes that a later run is to close the bracket at {@code index}. */
  public void leaveOpen(int index) {
    entries[index + 1] = Long.MIN_VALUE | (open & 0xFFFF_FFFFL);
    open = index;
  }

  /** Notes that the entry at {@code closer} closes the one at {@code opener}. */
  public void link(int opener, int closer) {
    if (opener == open) {
      open = (int) entries[opener + 1];
    }
    entries[opener + 1] = (long) closer - opener;
  }

  /** Adds a token that is not converted. */
  public void add(int code, int start, int length, long flags) {
    reserve(STEP);
    entries[size] = head(start, Math.min(length, MAX_LENGTH), code);
    entries[size + 1] = flags | length;
    size += STEP;
    flatFrom = size;
  }

  /** Makes room for {@code count} more words. */
  public void reserve(int count) {
    if (entries.length - size < count) {
      entries = Arrays.copyOf(entries, 2 * size + count);
    }
  }

  public void clear() {
    size = 0;
    open = NONE;
    flatFrom = 0;
    text.byteCount = 0;
    text.charCount = 0;
  }

  /** Follows the input, which has been moved {@code distance} bytes towards the window's start. */
  public void shift(int distance) {
    long[] words = entries;
    for (int at = 0; at < size; at += STEP) {
      words[at] -= (long) distance << 32;
    }
  }

  /** A tape of its own for the value between two entries, whose input is moved as by a shift. */
  public Tape copyOfValue(int first, int last, int distance) {
    Tape copy =
        new Tape(Arrays.copyOfRange(entries, first, last + STEP), new TextArena(), EMPTY.marks);
    copy.size = copy.entries.length;
    copy.flatFrom = copy.size;
    copy.names = names;
    copy.shift(distance);
    if (text.size() > 0) {
      copy.text.copyFrom(text, copy.entries);
    }
    return copy;
  }

  /** A tape with the same entries and text, and no room for more. */
  public Tape copy() {
    Tape copy = new Tape(new long[size], new TextArena(), EMPTY.marks);
    copy.fillFrom(this);
    return copy;
  }

  /** Makes this empty tape the same as another. */
  public void fillFrom(Tape other) {
    reserve(other.size);
    System.arraycopy(other.entries, 0, entries, 0, other.size);
    text.fillFrom(other.text);
    size = other.size;
    open = other.open;
    flatFrom = other.flatFrom;
    names = other.names;
  }

  /** The entries up to {@code last} as a record's tape, until this one is written to again. */
  public Tape view(int last) {
    Tape view = new Tape(entries, text, EMPTY.marks);
    view.size = last + STEP;
    view.flatFrom = view.size;
    view.names = names;
    return view;
  }

  /** About how much memory it takes up. */
  public long heldBytes() {
    return 8L * entries.length + text.bytes.length + 2L * text.chars.length;
  }
}
