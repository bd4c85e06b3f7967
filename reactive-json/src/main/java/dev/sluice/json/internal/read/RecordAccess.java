package dev.sluice.json.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.write.Output;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Does for a public record what {@link CursorAccess} does for a tokenizer. */
public final class RecordAccess {
  /** The public record's class gives one as it is initialised. */
  public interface Grant {
    WholeValue valueOf(Object record);

    boolean isStrict(Object record);

    Object withValue(Object record, WholeValue value);

    Object recordOf(WholeValue value, Object options, String path);
  }

  private static @Nullable Grant grant;

  private RecordAccess() {}

  public static void grant(Grant access) {
    grant = access;
  }

  public static WholeValue valueOf(Object record) {
    return requireNonNull(grant).valueOf(record);
  }

  /** Whether it was read with no extension. */
  public static boolean isStrict(Object record) {
    return requireNonNull(grant).isStrict(record);
  }

  /** A record of a value that was put together rather than cut out, under the public options. */
  public static <R> R recordOf(Class<R> type, WholeValue value, Object options, String path) {
    try {
      MethodHandles.lookup().ensureInitialized(type);
    } catch (IllegalAccessException e) {
      throw new AssertionError("the record's class is public", e);
    }
    return type.cast(requireNonNull(grant).recordOf(value, options, path));
  }

  /** A record from the same place, with other JSON that is compact and starts with this kind. */
  @SuppressWarnings("unchecked") // There is one class of record.
  public static <R> R rewritten(R record, Output json, int kind) {
    return (R)
        requireNonNull(grant)
            .withValue(record, valueOf(record).rewritten(json.padded(), json.size(), kind));
  }
}
