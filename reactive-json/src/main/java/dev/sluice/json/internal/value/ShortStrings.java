package dev.sluice.json.internal.value;

import dev.sluice.json.internal.input.Words;

/**
 * Makes the strings of plain values, and gives the same one again for a short value that repeats.
 * Such values are mostly codes and levels, of which a stream has few. Unlike names they are their
 * sender's own data, so each tokenizer keeps them to itself.
 */
public final class ShortStrings {
  /** With its closing quote, this is one word. */
  private static final int MAX_LENGTH = 7;

  private static final int SLOT_BITS = 7;

  /** A small input would not repay the table, which is made only after this many short values. */
  private static final int WARM_UP = 64;

  private static final long[] NO_KEYS = {};
  private static final String[] NO_TEXTS = {};

  private long[] keys = NO_KEYS;
  private String[] texts = NO_TEXTS;
  private int seen;

  /** The text of the ASCII at {@code start}, which a double quote follows. */
  public String of(byte[] bytes, int start, int length) {
    long key = 0;
    int slot = -1;
    if (length <= MAX_LENGTH && isWarm()) {
      // The shift drops what follows the quote. The quote keeps a key from being an unused slot's
      // 0.
      key = Words.read(bytes, start) << (8 * (MAX_LENGTH - length));
      slot = (int) (Words.spread(key) >>> (64 - SLOT_BITS));
      if (keys[slot] == key) {
        return texts[slot];
      }
    }
    String text = Text.ascii(bytes, start, length);
    if (slot >= 0) {
      keys[slot] = key;
      texts[slot] = text;
    }
    return text;
  }

  private boolean isWarm() {
    if (keys == NO_KEYS && ++seen > WARM_UP) {
      keys = new long[1 << SLOT_BITS];
      texts = new String[1 << SLOT_BITS];
    }
    return keys != NO_KEYS;
  }
}
