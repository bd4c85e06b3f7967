package dev.sluice.json.internal.operator;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.read.CursorAccess;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * What a mapper has thrown for a lent record, kept as a value until it is its turn to be signalled.
 */
public record Failure(JsonRecord record, Throwable cause) {
  /**
   * Maps the record that the tokenizer has just read, or else returns a failure with a copy of it.
   */
  public static @Nullable Object orMapped(
      JsonTokenizer in, Function<JsonRecord, @Nullable Object> mapper) {
    try {
      return mapper.apply(in.record());
    } catch (Throwable e) { // As in Reactor's own operators: Kotlin, for one, throws checked ones.
      Exceptions.throwIfFatal(e);
      CursorAccess.of(in).keepRecord();
      return new Failure(in.record(), e);
    }
  }

  /** Returns the error to signal, or null if {@code onErrorContinue} has taken it. */
  public @Nullable Throwable unhandled(ContextView context) {
    return Operators.onNextError(record, cause, Context.of(context));
  }
}
