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

  /** The same as {@link #lastId} if that is the current name, or else no name's id. */
  private long currentId;

  /** The length of the name at {@code start} if it is the one expected, or else -1. */
  int tryGuess(byte[] bytes, int start, int end) {
    int length = KnownName.lengthOf(guess);
    KnownName name = KnownName.at(guess);
    if (start + length < end && name.length == length && name.isAt(bytes, start)) {
      follow(name);
      return length;
    }
    forget();
    return -1;
  }

  /** Declares that the current name was not guessed. */
  void forget() {
    currentId = 0;
  }

  /** The text of the current name, if it was guessed and has not been evicted since. */
  @Nullable String guessedText() {
    KnownName name = KnownName.at(currentId);
    return name.id == currentId ? name.text : null;
  }

  private void follow(KnownName name) {
    lastId = name.id;
    currentId = name.id;
    guess = name.successor();
  }

  /** The text of the current name, which is plain, found the long way and learned from. */
  String lookUp(byte[] bytes, int start, int length) {
    if (length > KnownName.MAX_LENGTH) {
      return Text.ascii(bytes, start, length);
    }
    KnownName name = KnownName.of(bytes, start, length);
    KnownName.at(lastId).wasFollowedBy(name);
    follow(name);
    return name.text;
  }
}
