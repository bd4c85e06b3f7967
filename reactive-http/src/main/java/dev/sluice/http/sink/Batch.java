package dev.sluice.http.sink;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one upload, as a {@link RecordSink} is given it. It is immutable.
 *
 * <pre>{@code
 * Batch batch = Batch.of("orders", Ndjson.builder().add(record).build(), Ndjson.EMPTY);
 * }</pre>
 */
public final class Batch {
  private static final Pattern STREAM_NAME = Pattern.compile("[a-z0-9][a-z0-9._-]{0,99}");

  private final String stream;
  private final Ndjson records;
  private final Ndjson rejected;
  private final @Nullable KeyProgress progress;

  private Batch(String stream, Ndjson records, Ndjson rejected, @Nullable KeyProgress progress) {
    this.progress = progress;
    this.stream = requireStreamName(stream);
    this.records = requireNonNull(records, "records");
    this.rejected = requireNonNull(rejected, "rejected");
  }

  /**
   * Returns a batch of these records, and these entries for the quarantine.
   *
   * @throws IllegalArgumentException unless a stream {@linkplain #isStreamName may have} the name
   */
  public static Batch of(String stream, Ndjson records, Ndjson rejected) {
    return new Batch(stream, records, rejected, null);
  }

  /** Returns this batch as a part of a body with a key, which gets so far by the batch's end. */
  public Batch withProgress(KeyProgress progress) {
    return new Batch(stream, records, rejected, requireNonNull(progress, "progress"));
  }

  /** Returns how far its body has got with this batch, if that was sent with a key. */
  public Optional<KeyProgress> progress() {
    return Optional.ofNullable(progress);
  }

  /** Returns whether a stream may have this name: {@code [a-z0-9][a-z0-9._-]{0,99}}. */
  public static boolean isStreamName(String name) {
    return STREAM_NAME.matcher(name).matches();
  }

  /**
   * Returns the name, if a stream may have it.
   *
   * @throws IllegalArgumentException if not, with a message that gives the rule
   */
  public static String requireStreamName(String name) {
    if (!isStreamName(name)) {
      throw new IllegalArgumentException("a stream's name must match " + STREAM_NAME);
    }
    return name;
  }

  /** Returns the stream's name, which is safe to use as the name of a file or a topic. */
  public String stream() {
    return stream;
  }

  /** Returns the good records, compact and in the order sent. */
  public Ndjson records() {
    return records;
  }

  /** Returns what goes to the quarantine: an object for each bad record, with its error. */
  public Ndjson rejected() {
    return rejected;
  }

  /** Returns how many bytes the records and the rejected ones have together. */
  public long length() {
    return records.length() + rejected.length();
  }
}
