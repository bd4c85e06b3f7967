package dev.sluice.json;

import org.jspecify.annotations.Nullable;

/**
 * Guesses each name from the one before it, since records tend to repeat their names in order. A
 * right guess spares both scanning the name and looking it up.
 */
final class NameGuesser {
  /** The last name that was guessed or asked for. */
  private long lastId;

  private int guess;

  /** Whether the current name was guessed, and so is the one that {@link #lastId} tells. */
  private boolean guessed;

  /**
   * The index of the closing quote if the name at {@code start} is the one expected, or else -1.
   */
  int tryGuess(byte[] bytes, int start, int end) {
    KnownName name = KnownName.at(guess);
    int quote = start + name.length;
    guessed = quote < end && name.isAt(bytes, start);
    if (!guessed) {
      return -1;
    }
    lastId = name.id;
    guess = name.successor();
    return quote;
  }

  /** The text of the current name, if it was guessed and has not been evicted since. */
  @Nullable String guessedText() {
    KnownName last = KnownName.at(lastId);
    return guessed && last.id == lastId ? last.text : null;
  }

  /** The text of the current name, which is plain, found the long way and learned from. */
  String lookUp(byte[] bytes, int start, int length) {
    if (length > KnownName.MAX_LENGTH) {
      return Text.ascii(bytes, start, length);
    }
    KnownName name = KnownName.of(bytes, start, length);
    KnownName.at(lastId).wasFollowedBy(name);
    lastId = name.id;
    guess = name.successor();
    guessed = true;
    return name.text;
  }
}
