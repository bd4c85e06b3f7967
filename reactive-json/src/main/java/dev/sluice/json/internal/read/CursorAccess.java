package dev.sluice.json.internal.read;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the library's other packages at the cursor behind a public tokenizer, which users never see.
 */
public final class CursorAccess {
  private static @Nullable Function<Object, Cursor> unwrapper;

  private CursorAccess() {}

  /**
   * The public tokenizer's class calls this as it is initialised, so before there is any instance.
   */
  public static void grant(Function<Object, Cursor> access) {
    unwrapper = access;
  }

  public static Cursor of(Object tokenizer) {
    return requireNonNull(unwrapper).apply(tokenizer);
  }
}
