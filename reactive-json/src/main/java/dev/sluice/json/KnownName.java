package dev.sluice.json;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A short ASCII name that has been seen before, and the one table of them that all tokenizers
 * share. So a new tokenizer starts warm, and an idle one holds nothing.
 *
 * <p>Threads race on the table freely. What identifies a name is final, and a lost write is only a
 * later miss. Names that collide evict each other, which is the worst that a sender can do.
 */
final class KnownName {
  /** With its closing quote, this is four words. */
  static final int MAX_LENGTH = 31;

  static final int SLOT_BITS = 12;
  private static final int SLOT_MASK = (1 << SLOT_BITS) - 1;

  private static final AtomicLong SERIALS = new AtomicLong();
  private static final KnownName[] SLOTS = new KnownName[1 << SLOT_BITS];

  static {
    Arrays.fill(SLOTS, new KnownName(Arrays.copyOf(new byte[] {'"'}, Window.PADDING), 0, 0, 0));
  }

  final String text;
  final int length;

  /** Unique, with the slot in its low bits. Unlike a reference, it is free to store. */
  final long id;

  // The name and its closing quote. A mask is all ones where they reach into its word.
  private final long first;
  private final long second;
  private final long firstMask;
  private final long secondMask;

  // For a name too long for those, the two words that end with its quote.
  private final long secondLast;
  private final long last;

  private KnownName(byte[] bytes, int start, int length, int slot) {
    this.text = Text.ascii(bytes, start, length);
    this.length = length;
    this.id = (SERIALS.incrementAndGet() << SLOT_BITS) | slot;
    this.firstMask = mask(length + 1);
    this.secondMask = mask(length + 1 - 8);
    this.first = Words.read(bytes, start);
    this.second = Words.read(bytes, start + 8);
    this.secondLast = length < 16 ? 0 : Words.read(bytes, start + length - 15);
    this.last = length < 16 ? 0 : Words.read(bytes, start + length - 7);
  }

  /** Whichever name is now in the slot that {@code idOrSlot} points to. */
  static KnownName at(long idOrSlot) {
    return SLOTS[(int) idOrSlot & SLOT_MASK];
  }

  /** Finds or adds a name of at most {@link #MAX_LENGTH} bytes, which a double quote follows. */
  static KnownName of(byte[] bytes, int start, int length) {
    long head = Words.read(bytes, start) & mask(length);
    long tail = length > 8 ? Words.read(bytes, start + length - 8) : 0;
    int slot = (int) (Words.spread(Words.spread(head) + tail + length) >>> (64 - SLOT_BITS));
    KnownName name = SLOTS[slot];
    return name.isAt(bytes, start) ? name : secondChoice(bytes, start, length, slot);
  }

  private static KnownName secondChoice(byte[] bytes, int start, int length, int first) {
    KnownName name = SLOTS[first ^ 1];
    if (!name.isAt(bytes, start)) {
      int slot = SLOTS[first].id < name.id ? first : first ^ 1; // The older of the two goes.
      name = new KnownName(bytes, start, length, slot);
      SLOTS[slot] = name;
    }
    return name;
  }

  int slot() {
    return (int) id & SLOT_MASK;
  }

  /** Whether this name and its quote are at {@code start}. The sentinel matches no name. */
  boolean isAt(byte[] bytes, int start) {
    long difference =
        ((Words.read(bytes, start + 8) ^ second) & secondMask)
            | ((Words.read(bytes, start) ^ first) & firstMask);
    return difference == 0 && (length < 16 || endIsAt(bytes, start));
  }

  /** Sixteen bytes have matched, so they and the padding reach past the longest name. */
  private boolean endIsAt(byte[] bytes, int start) {
    return Words.read(bytes, start + length - 15) == secondLast
        && Words.read(bytes, start + length - 7) == last;
  }

  /** All ones in the first {@code count} bytes of a word. */
  private static long mask(int count) {
    return count >= 8 ? -1 : Words.first(Math.max(count, 0), -1);
  }
}
