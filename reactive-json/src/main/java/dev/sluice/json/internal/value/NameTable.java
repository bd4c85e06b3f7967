package dev.sluice.json.internal.value;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.input.Words;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The known names, in one table that all tokenizers share. So a new tokenizer starts warm, and an
 * idle one holds nothing.
 *
 * <p>Objects tend to repeat their names in order, so most of the table guesses a name from its
 * context, a hash of the three before it. A right guess spares both scanning the name and looking
 * it up. Fewer would not be enough, for the likes of "id" are followed by something else in each
 * kind of object. The rest of the table finds a name by its bytes.
 *
 * <p>Threads race on the table freely. What identifies a name is final, every guess is checked, and
 * a lost write is only a later miss. Names that collide evict each other, which is the worst that a
 * sender can do.
 */
public final class NameTable {
  static final int SLOT_BITS = 15;

  private static final int CONTEXTS = 1 << 14;
  private static final int SPELLING_BITS = 12;

  /** Any bits of a hash will do. */
  private static final int FIRST_IN_OBJECT = 0x2A55;

  /** One in this many wrong guesses is corrected, so that cores seldom fight over an entry. */
  private static final int STUBBORNNESS = 32;

  /** The empty name, which stands in each slot that has not been filled. */
  private static final KnownName VACANT = new KnownName(new byte[] {'"', 0}, 0, 0, 0, 0);

  private static final AtomicLong SERIALS = new AtomicLong();
  private static final KnownName[] SLOTS = new KnownName[CONTEXTS + (1 << SPELLING_BITS)];

  static {
    Arrays.fill(SLOTS, VACANT);
  }

  private NameTable() {}

  /** The name that tends to come in {@code context}. */
  public static KnownName guess(int context) {
    return SLOTS[context];
  }

  /** The context after {@code name}. Three shifts push a name out of the hash. */
  public static int after(int context, KnownName name) {
    return (context << 5 ^ name.hash) & (CONTEXTS - 1);
  }

  /**
   * The context once an object has opened, which tells the next one in an array from what follows
   * the array.
   */
  public static int inNewObject(int context) {
    return context ^ FIRST_IN_OBJECT;
  }

  /** What a tape holds for a name that was guessed in {@code context}. */
  public static long key(KnownName name, int context) {
    return name.serial | context;
  }

  /** What a tape holds for a name that has just been found. */
  public static long key(KnownName name) {
    int slot = CONTEXTS + name.hash;
    return name.serial | (SLOTS[slot].serial == name.serial ? slot : slot ^ 1);
  }

  /** The text of the name with this key, or null if it has been evicted since. */
  public static @Nullable String text(long key) {
    int slot = (int) key & ((1 << SLOT_BITS) - 1);
    KnownName name = SLOTS[slot];
    return name.serial + slot == key ? name.text() : null;
  }

  /** The text of a valid name between double quotes. */
  public static String text(byte[] bytes, int start, int length) {
    return length <= KnownName.MAX_LENGTH
        ? find(bytes, start, length).text()
        : requireNonNull(StringDecoder.textOf(bytes, start, start + length));
  }

  /** Finds or adds a valid name of at most {@link KnownName#MAX_LENGTH} bytes. */
  public static KnownName find(byte[] bytes, int start, int length) {
    long head = Words.read(bytes, start) & KnownName.mask(length);
    long tail = length > 8 ? Words.read(bytes, start + length - 8) : 0;
    int hash = (int) (Words.spread(Words.spread(head) + tail + length) >>> (64 - SPELLING_BITS));
    int slot = CONTEXTS + hash;
    KnownName first = SLOTS[slot];
    if (first.isAt(bytes, start)) {
      return first;
    }
    KnownName second = SLOTS[slot ^ 1];
    if (second.isAt(bytes, start)) {
      return second;
    }
    KnownName name =
        new KnownName(bytes, start, length, hash, SERIALS.incrementAndGet() << SLOT_BITS);
    SLOTS[first.serial <= second.serial ? slot : slot ^ 1] = name; // The older of the two goes.
    return name;
  }

  /** Learns from a wrong guess. */
  public static void correct(int context, KnownName name) {
    if (SLOTS[context].serial == 0 || ThreadLocalRandom.current().nextInt(STUBBORNNESS) == 0) {
      SLOTS[context] = name;
    }
  }
}
