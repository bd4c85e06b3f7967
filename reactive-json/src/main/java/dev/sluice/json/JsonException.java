package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.error.Excerpt;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.scan.Pointer;
import dev.sluice.json.remedy.Remedy;
import java.util.Optional;
import java.util.function.Function;

/**
 * Something is wrong with the input, at a known place. The message reads like this:
 *
 * <pre>orders.json:3:17: expected ':' but found '}' (at /items/4)</pre>
 *
 * <p>Whatever the message quotes from the input is shortened, and its control characters are
 * escaped, so it is one line that is safe to log.
 *
 * <p>Each is a {@link JsonSyntaxException}, a {@link JsonTruncatedException}, a {@link
 * JsonLimitException} or a {@link JsonShapeException}. Later versions may add to those.
 */
public abstract class JsonException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final JsonLocation location;
  private final Pointer pointer;
  private final Mismatch mismatch;

  JsonException(Position position, Pointer pointer, Mismatch mismatch, boolean stackTrace) {
    super(null, null, true, stackTrace);
    this.location = new JsonLocation(position);
    this.pointer = pointer;
    this.mismatch = mismatch;
  }

  /** Returns where in the input the fault lies. */
  public final JsonLocation location() {
    return location;
  }

  /** Returns the JSON Pointer of the value being read, which is empty at the top level. */
  public final String pointer() {
    return pointer.toString();
  }

  /**
   * Returns what would have been right here, such as {@code ':'} or {@code a value}. It is empty
   * for an error made with {@link JsonTokenizer#error} or {@link JsonRecord#error}.
   */
  public final String expected() {
    return mismatch.expected();
  }

  /** Returns what was here instead, which is empty if {@link #expected()} is. */
  public final String found() {
    return mismatch.found();
  }

  /** Returns what would get past this error, if anything is known to. */
  public final Optional<Remedy> remedy() {
    return Optional.ofNullable(mismatch.remedy());
  }

  /** Returns the message without the place: the cause, and the remedy if there is one. */
  public final String reason() {
    return reason(Remedy::advice);
  }

  /**
   * Returns the {@link #reason()}, with the remedy in the words that {@code advice} gives it. Empty
   * words leave it out.
   */
  public final String reason(Function<Remedy, String> advice) {
    return mismatch.describe(requireNonNull(advice, "advice"));
  }

  /** Returns the location, the {@link #reason()} and the start of the pointer. */
  @Override
  public final String getMessage() {
    return message(Remedy::advice);
  }

  /** Returns the {@link #getMessage() message}, with the remedy in the words of {@code advice}. */
  public final String message(Function<Remedy, String> advice) {
    String where = Excerpt.of(pointer.start(Excerpt.MAX_CHARS));
    return location + ": " + reason(advice) + (where.isEmpty() ? "" : " (at " + where + ")");
  }
}
