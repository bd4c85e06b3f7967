package dev.sluice.json.internal.error;

import dev.sluice.json.remedy.Remedy;
import java.io.Serializable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The cause of an error: what was expected and found, and what would mend it.
 *
 * @param note anything more that there is to say; a caller's own error has nothing else
 */
public record Mismatch(String expected, String found, String note, @Nullable Remedy remedy)
    implements Serializable {
  public Mismatch(String expected, String found, @Nullable Remedy remedy) {
    this(expected, found, "", remedy);
  }

  /** The cause as a sentence, with the remedy in the words that {@code advice} gives it. */
  public String describe(Function<Remedy, String> advice) {
    if (expected.isEmpty()) {
      return note;
    }
    String words = remedy == null ? "" : advice.apply(remedy);
    String joint = remedy == Remedy.NAME_CHARSET ? ": " : "; ";
    String rest = note.isEmpty() || words.isEmpty() ? note + words : note + joint + words;
    return "expected " + expected + " but found " + found + (rest.isEmpty() ? "" : "; " + rest);
  }
}
