package dev.sluice.json;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Guesses each name from the three before it, since objects tend to repeat their names in order. A
 * right guess spares both scanning the name and looking it up. Fewer would not be enough, for the
 * likes of "id" are followed by something else in each kind of object. Whether an object has just
 * opened counts too, which tells the next one in an array from what follows the array.
 */
final class NameGuesser {
  /**
   * By the hash of three names, the slot and length of the one that tends to follow. All tokenizers
   * share it and race on it freely, since a guess is always checked.
   */
  private static final int[] SUCCESSORS = new int[1 << 14];

  private static final int UNSET = 0;

  /** Any bits of a hash will do. */
  private static final int FIRST_IN_OBJECT = 0x2A55;

  /** One in this many wrong guesses is corrected, so that cores seldom fight over an entry. */
  private static final int STUBBORNNESS = 32;

  /** The last name that was guessed or asked for, with the sign bit set unless it is current. */
  private long lastId = Long.MIN_VALUE;

  /** The index in {@link #SUCCESSORS} of the last three such names. */
  private int history;

  /** Its entry. With the length at hand, reading runs on while the name is still being fetched. */
  private int guess;

  /** The length of the name at {@code start} if it is the one expected and fits, or else -1. */
  int tryGuess(byte[] bytes, int start, int maxLength) {
    int length = guess >>> KnownName.SLOT_BITS;
    KnownName name = KnownName.at(guess);
    if (name.length == length && length <= maxLength && name.isAt(bytes, start)) {
      follow(name, guess);
      return length;
    }
    return -1;
  }

  /** Declares that the next name will be an object's first. */
  void enterObject() {
    recall(history ^ FIRST_IN_OBJECT);
  }

  /** Declares that the current name was not guessed. */
  void forget() {
    lastId |= Long.MIN_VALUE;
  }

  /** The text of the current name, if it was guessed and has not been evicted since. */
  @Nullable String guessedText() {
    KnownName name = KnownName.at(lastId);
    return name.id == lastId ? name.text : null;
  }

  /** The text of the current name, which is plain, found the long way and learned from. */
  String lookUp(byte[] bytes, int start, int length) {
    if (length > KnownName.MAX_LENGTH) {
      return Text.ascii(bytes, start, length);
    }
    KnownName name = KnownName.of(bytes, start, length);
    int entry = (length << KnownName.SLOT_BITS) | name.slot();
    if (guess == UNSET || ThreadLocalRandom.current().nextInt(STUBBORNNESS) == 0) {
      SUCCESSORS[history] = entry;
    }
    follow(name, entry);
    return name.text;
  }

  private void follow(KnownName name, int entry) {
    lastId = name.id;
    // Three shifts push a name out of the hash.
    recall(((history << 5) ^ entry) & (SUCCESSORS.length - 1));
  }

  private void recall(int hash) {
    history = hash;
    guess = SUCCESSORS[hash];
  }
}
