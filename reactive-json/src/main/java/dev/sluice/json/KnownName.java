package dev.sluice.json;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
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

  private static final int SLOT_BITS = 12;
  private static final int SLOT_MASK = (1 << SLOT_BITS) - 1;
  private static final int UNSET = 0;

  /** 2^64 divided by the golden ratio, which spreads similar keys over the high bits. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** One in this many wrong guesses is corrected, so that cores seldom fight over a name. */
  private static final int STUBBORNNESS = 32;

  private static final AtomicLong SERIALS = new AtomicLong();
  private static final KnownName[] SLOTS = new KnownName[1 << SLOT_BITS];

  static {
    Arrays.fill(SLOTS, new KnownName(Arrays.copyOf(new byte[] {'"'}, Window.PADDING), 0, 0, 0));
  }

  final String text;
  final int length;

  /** Unique, with the slot in its low bits. Unlike a reference, it is free to store. */
  final long id;

  /**
   * The slot and length of the name that tends to come next. With the length at hand, reading can
   * run on while the name itself is still being fetched and compared.
   */
  private int successor = UNSET;

  // The name and its closing quote, as words from both ends, which may overlap.
  private final long head;
  private final long tail;
  private final long second;
  private final long secondLast;
  private final int tailOffset;
  private final long mask;

  private KnownName(byte[] bytes, int start, int length, int slot) {
    this.text = Text.ascii(bytes, start, length);
    this.length = length;
    this.id = (SERIALS.incrementAndGet() << SLOT_BITS) | slot;
    this.tailOffset = tailOffset(length);
    this.mask = mask(length);
    this.head = Words.read(bytes, start);
    this.tail = Words.read(bytes, start + tailOffset);
    this.second = length < 16 ? 0 : Words.read(bytes, start + 8);
    this.secondLast = length < 16 ? 0 : Words.read(bytes, start + tailOffset - 8);
  }

  /** Whichever name is now in the slot that {@code idOrSlot} points to. */
  static KnownName at(long idOrSlot) {
    return SLOTS[(int) idOrSlot & SLOT_MASK];
  }

  /** Finds or adds a name of at most {@link #MAX_LENGTH} bytes, which a double quote follows. */
  static KnownName of(byte[] bytes, int start, int length) {
    long head = Words.read(bytes, start) & mask(length);
    long tail = Words.read(bytes, start + tailOffset(length)) & mask(length);
    int slot = (int) (((head * SPREAD + tail + length) * SPREAD) >>> (64 - SLOT_BITS));
    KnownName name = SLOTS[slot];
    return name.length == length && name.isAt(bytes, start)
        ? name
        : secondChoice(bytes, start, length, slot);
  }

  private static KnownName secondChoice(byte[] bytes, int start, int length, int first) {
    KnownName name = SLOTS[first ^ 1];
    if (name.length != length || !name.isAt(bytes, start)) {
      int slot = SLOTS[first].id < name.id ? first : first ^ 1; // The older of the two goes.
      name = new KnownName(bytes, start, length, slot);
      SLOTS[slot] = name;
    }
    return name;
  }

  /** Whether this name and its quote are at {@code start}, where there are that many bytes. */
  boolean isAt(byte[] bytes, int start) {
    long difference =
        (Words.read(bytes, start) ^ head) | (Words.read(bytes, start + tailOffset) ^ tail);
    return (difference & mask) == 0 && (length < 16 || middleIsAt(bytes, start));
  }

  private boolean middleIsAt(byte[] bytes, int start) {
    return Words.read(bytes, start + 8) == second
        && Words.read(bytes, start + tailOffset - 8) == secondLast;
  }

  int successor() {
    return successor;
  }

  static int lengthOf(int successor) {
    return successor >>> SLOT_BITS;
  }

  /** Learns that {@code next} came after this name, when another was expected. */
  void wasFollowedBy(KnownName next) {
    if (successor == UNSET || ThreadLocalRandom.current().nextInt(STUBBORNNESS) == 0) {
      successor = (next.length << SLOT_BITS) | ((int) next.id & SLOT_MASK);
    }
  }

  private static int tailOffset(int length) {
    return Math.max(length - 7, 0);
  }

  private static long mask(int length) {
    return -1L >>> (8 * (7 - Math.min(length, 7)));
  }
}
