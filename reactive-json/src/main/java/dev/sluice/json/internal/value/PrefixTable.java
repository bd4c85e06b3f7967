package dev.sluice.json.internal.value;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.tape.Tape;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Guesses what stands before each member's value, since objects tend to repeat their names in order
 * and with the same indentation. A guess goes by its context, a hash of the three names before it.
 * Fewer would not be enough, for the likes of "id" are followed by something else in each kind of
 * object.
 *
 * <p>All tokenizers share one table, so a new one starts warm and an idle one holds nothing.
 * Threads race on it freely: what a prefix says of itself is final, every guess is checked, and a
 * lost write is only a later miss. A full table is replaced by an empty one, which is the worst
 * that a sender can bring about.
 */
public final class PrefixTable {
  /** A context has these bits clear, for the caller to say what the grammar expects. */
  private static final int STATE_BITS = 2;

  private static final int SLOT_BITS = 15;
  private static final int MAX_NAMES = 1 << 12;

  /** One in this many wrong guesses is corrected, so that names which never repeat cost little. */
  private static final int STUBBORNNESS = 32;

  /** It guesses nothing, and learns nothing. */
  public static final PrefixTable NONE = new PrefixTable(1, 0);

  private static volatile PrefixTable current = new PrefixTable(1 << SLOT_BITS, MAX_NAMES);

  /** By a prefix's id, its name. Each is set once, and a racing reader may see it late. */
  public final @Nullable String[] names;

  private final MemberPrefix[] slots;
  private final AtomicInteger count = new AtomicInteger();

  private PrefixTable(int slotCount, int nameCount) {
    names = new String[nameCount];
    slots = new MemberPrefix[slotCount];
    Arrays.fill(slots, MemberPrefix.VACANT);
  }

  public static PrefixTable current() {
    return current;
  }

  public MemberPrefix guess(int context) {
    return slots[context & (slots.length - 1)];
  }

  /** The context after a name with this hash. Three shifts push a name out of it. */
  public static int after(int context, int hash) {
    return (context << 5) ^ hash;
  }

  /** A hash of the end of the name with this head, of its length, and of its depth. */
  public static int hash(byte[] bytes, long head, int depth) {
    int length = Tape.shortLength(head);
    long end = Words.read(bytes, Tape.start(head) + Math.max(length - 9, 0));
    long word = length < 9 ? end << (64 - 8 * length) : end;
    return (int) (Words.spread(word + length + 256L * depth) >>> (64 - SLOT_BITS + STATE_BITS))
        << STATE_BITS;
  }

  /** Learns, now and then, the prefix between two indexes, whose name has this head. */
  public void correct(int context, byte[] bytes, int from, int to, long head, int nextContext) {
    if (ThreadLocalRandom.current().nextInt(STUBBORNNESS) != 0
        || to - from > MemberPrefix.MAX_LENGTH
        || count.get() >= names.length) {
      return;
    }
    int id = count.getAndIncrement();
    MemberPrefix prefix = new MemberPrefix(bytes, from, to, head, nextContext, id);
    if (id < names.length && prefix.lineStart != MemberPrefix.SEVERAL_LINES) {
      int start = Tape.start(head) + 1;
      String name = StringDecoder.textOf(bytes, start, start + Tape.shortLength(head) - 2);
      names[id] = requireNonNull(name).intern(); // That lets Jackson match it by identity.
      slots[context & (slots.length - 1)] = prefix;
    }
    if (id == names.length - 1) {
      current = new PrefixTable(slots.length, names.length);
    }
  }
}
