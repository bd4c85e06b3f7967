package dev.sluice.json.internal.value;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.input.Words;
import org.jspecify.annotations.Nullable;

/**
 * A name that has been seen before, as it was written. Bytes that are the same need neither
 * checking nor decoding, and give the same {@code String}.
 */
public final class KnownName {
  /** The longest that is kept, in bytes as written. */
  public static final int MAX_LENGTH = 64;

  public final int length;

  /**
   * Unique, and with {@link NameTable#SLOT_BITS} clear. Unlike a reference, it is free to store.
   */
  final long serial;

  final int hash;

  /** The name and its closing quote, padded. */
  private final byte[] spelling;

  // The first two words of that. A mask is all ones where they reach into its word.
  private final long first;
  private final long second;
  private final long firstMask;
  private final long secondMask;

  /** Made when first asked for. Threads may race to do so, since either string will do. */
  private @Nullable String text;

  KnownName(byte[] bytes, int start, int length, int hash, long serial) {
    this.length = length;
    this.serial = serial;
    this.hash = hash;
    this.spelling = new byte[length + Window.PADDING];
    System.arraycopy(bytes, start, spelling, 0, length + 1);
    this.first = Words.read(spelling, 0);
    this.second = Words.read(spelling, 8);
    this.firstMask = mask(length + 1);
    this.secondMask = mask(length + 1 - 8);
  }

  /** Whether this name and its quote are at {@code start}. The sentinel matches no name. */
  public boolean isAt(byte[] bytes, int start) {
    long difference =
        ((Words.read(bytes, start + 8) ^ second) & secondMask)
            | ((Words.read(bytes, start) ^ first) & firstMask);
    return difference == 0 && (length < 16 || restIsAt(bytes, start));
  }

  /** Each word is read only once those before it have matched, and so lies within the padding. */
  private boolean restIsAt(byte[] bytes, int start) {
    int last = length - 7;
    for (int at = 16; at < last; at += 8) {
      if (Words.read(bytes, start + at) != Words.read(spelling, at)) {
        return false;
      }
    }
    return Words.read(bytes, start + last) == Words.read(spelling, last);
  }

  String text() {
    String made = text;
    if (made == null) {
      made = requireNonNull(StringDecoder.textOf(spelling, 0, length));
      text = made;
    }
    return made;
  }

  /** All ones in the first {@code count} bytes of a word. */
  static long mask(int count) {
    return count >= 8 ? -1 : Words.first(Math.max(count, 0), -1);
  }
}
