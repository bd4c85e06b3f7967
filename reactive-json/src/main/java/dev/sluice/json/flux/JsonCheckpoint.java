package dev.sluice.json.flux;

import dev.sluice.json.internal.walk.Checkpoint;
import dev.sluice.json.internal.walk.CheckpointFormat;
import org.jspecify.annotations.Nullable;

/**
 * A place after a {@link JsonMatch}, from which another process can go on. Save its {@link
 * #toString()}.
 *
 * <pre>{@code
 * JsonCheckpoint saved = JsonCheckpoint.parse(text);
 * bytesFrom(saved.offset()).transform(JsonFlux.matching(query.resumeAfter(saved)));
 * }</pre>
 *
 * <p>It has the names on the way to the match, and no value. It cannot tell whether the input has
 * changed. A checkpoint is immutable.
 */
public final class JsonCheckpoint {
  final Checkpoint state;

  JsonCheckpoint(Checkpoint state) {
    this.state = state;
  }

  /**
   * Reads what {@link #toString()} gave, in this version or an earlier one.
   *
   * @throws IllegalArgumentException if the text is damaged
   */
  public static JsonCheckpoint parse(String text) {
    return new JsonCheckpoint(CheckpointFormat.read(text));
  }

  /**
   * Returns how many bytes of the input are not needed again. That is up to the match's end, unless
   * the match is in a value that was held and may have more; then it is up to that value's start.
   */
  public long offset() {
    return state.point().position().offset();
  }

  /** Checkpoints are equal if their texts are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonCheckpoint && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns a short text of letters, digits, {@code -} and {@code _}. */
  @Override
  public String toString() {
    return CheckpointFormat.write(state);
  }
}
