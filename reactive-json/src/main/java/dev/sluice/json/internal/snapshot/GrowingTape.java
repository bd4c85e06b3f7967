package dev.sluice.json.internal.snapshot;

import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of a growing value, with numbers converted and strings made, so that no reader of a
 * snapshot does either again. Entries are only added, but for an opening bracket's link.
 */
final class GrowingTape {
  /** The tape as it was at one moment. */
  @SuppressWarnings("ArrayRecordComponent") // It is neither compared nor written to.
  record Prefix(long[] entries, int size, @Nullable String[] texts) {

    /**
     * Returns a tape that goes on to end what is open, as the text does after {@code length} bytes.
     *
     * @param stringStart where an open string starts, or {@link Tape#NONE}
     */
    Tape closed(int length, int stringStart, @Nullable OpenBracket open) {
      int added = (stringStart == Tape.NONE ? 0 : 1) + (open == null ? 0 : open.depth());
      long[] copy = Arrays.copyOf(entries, size + added * Tape.STEP);
      int at = size;
      if (stringStart != Tape.NONE) {
        length++;
        copy[at] = Tape.head(stringStart, length - stringStart, Kind.STRING | Form.WRITTEN);
        at += Tape.STEP;
      }
      for (; open != null; open = open.outer(), at += Tape.STEP) {
        copy[at] = Tape.head(length++, 1, open.closingKind());
        copy[open.entry() + 1] = (long) at - open.entry();
      }
      return Tape.of(copy, texts);
    }
  }

  private final Map<String, Integer> keysOfNames = new HashMap<>();
  private long[] entries = new long[16 * Tape.STEP];
  private @Nullable String[] texts = new String[16];
  private int size;
  private int textCount;

  /** The index of the next entry. */
  int size() {
    return size;
  }

  Prefix upTo(int index) {
    return new Prefix(entries, index, texts);
  }

  /** A name that comes again is the same string, whose hash a mapper then works out only once. */
  void addName(int start, int end, String name) {
    add(Kind.NAME | Form.CONVERTED, start, end, keysOfNames.computeIfAbsent(name, this::keep));
  }

  void addString(int start, int end, String text) {
    add(Kind.STRING | Form.CONVERTED, start, end, keep(text));
  }

  private int keep(String text) {
    if (textCount == texts.length) {
      texts = Arrays.copyOf(texts, 2 * textCount);
    }
    texts[textCount] = text;
    return textCount++;
  }

  /** Adds the cursor's token, which is neither a name nor a string. */
  void addOther(Cursor cursor, int start, int end) {
    switch (cursor.kind()) {
      case Kind.LONG -> add(Kind.LONG | Form.CONVERTED, start, end, cursor.longValue());
      case Kind.DOUBLE ->
          add(
              Kind.DOUBLE | Form.CONVERTED,
              start,
              end,
              Double.doubleToRawLongBits(cursor.doubleValue()));
      default -> add(cursor.kind(), start, end, 0);
    }
  }

  /** Notes that the next entry closes this bracket. */
  void link(OpenBracket opener) {
    entries[opener.entry() + 1] = (long) size - opener.entry();
  }

  private void add(int code, int start, int end, long value) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size);
    }
    entries[size] = Tape.head(start, end - start, code);
    entries[size + 1] = value;
    size += Tape.STEP;
  }
}
