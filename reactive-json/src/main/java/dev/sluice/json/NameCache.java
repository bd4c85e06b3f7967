package dev.sluice.json;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives the same {@code String} for a short ASCII name each time that it comes by.
 *
 * <p>All tokenizers share one table of fixed size, so a new one starts warm and an idle one holds
 * nothing. Threads race freely: entries are immutable, and a lost write is only a later miss. Names
 * that collide evict each other, which is the worst that a sender can do.
 */
final class NameCache {
  private static final int MAX_LENGTH = 64;
  private static final int SLOT_BITS = 12;

  /** 2^64 divided by the golden ratio, which spreads similar keys over the high bits. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private static final @Nullable Entry[] SLOTS = new Entry[1 << SLOT_BITS];

  private NameCache() {}

  static String get(byte[] bytes, int start, int length) {
    if (length > MAX_LENGTH) {
      return Text.ascii(bytes, start, length);
    }
    long head = Words.read(bytes, start);
    long tail = 0;
    if (length < 8) {
      head = Words.first(length, head);
    } else {
      tail = Words.read(bytes, start + length - 8);
    }
    int slot = (int) (((head * SPREAD + tail + length) * SPREAD) >>> (64 - SLOT_BITS));
    Entry entry = SLOTS[slot];
    if (entry == null || !entry.matches(head, tail, bytes, start, length)) {
      entry = secondChoice(slot, head, tail, bytes, start, length);
    }
    return entry.name;
  }

  /** Looks in the neighbouring slot. On a miss, whatever had the first choice moves there. */
  private static Entry secondChoice(
      int slot, long head, long tail, byte[] bytes, int start, int length) {
    Entry entry = SLOTS[slot ^ 1];
    if (entry == null || !entry.matches(head, tail, bytes, start, length)) {
      entry = new Entry(head, tail, bytes, start, length);
      if (SLOTS[slot] != null) {
        SLOTS[slot ^ 1] = SLOTS[slot];
      }
      SLOTS[slot] = entry;
    }
    return entry;
  }

  private static final class Entry {
    final String name;
    private final long head;
    private final long tail;
    private final int length;
    private final byte[] spelling;

    Entry(long head, long tail, byte[] bytes, int start, int length) {
      this.name = Text.ascii(bytes, start, length);
      this.head = head;
      this.tail = tail;
      this.length = length;
      this.spelling = Arrays.copyOfRange(bytes, start, start + length);
    }

    /** The first and last words cover a name of up to 16 bytes. */
    boolean matches(long head, long tail, byte[] bytes, int start, int length) {
      return this.head == head
          && this.tail == tail
          && this.length == length
          && (length <= 16 || middleMatches(bytes, start));
    }

    private boolean middleMatches(byte[] bytes, int start) {
      int at = 8;
      while (Words.read(spelling, at) == Words.read(bytes, start + at)) {
        at += 8;
        if (at >= length - 8) {
          return true;
        }
      }
      return false;
    }
  }
}
