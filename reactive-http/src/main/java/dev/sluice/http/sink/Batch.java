package dev.sluice.http.sink;

import static java.util.Objects.requireNonNull;

import java.util.regex.Pattern;

/**
 * A stretch of one upload.
 *
 * @param stream the stream's name, which is safe to use as the name of a file or a topic
 * @param records the good records, compact and in the order sent
 * @param rejected for the quarantine: an object for each bad record, with its error and its text
 */
public record Batch(String stream, Ndjson records, Ndjson rejected) {
  /** What a stream's name must match, as a regular expression. */
  public static final String STREAM_NAME = "[a-z0-9][a-z0-9._-]{0,99}";

  private static final Pattern NAME = Pattern.compile(STREAM_NAME);

  /**
   * Checks the name.
   *
   * @throws IllegalArgumentException unless it matches {@link #STREAM_NAME}
   */
  public Batch {
    requireStreamName(stream);
    requireNonNull(records, "records");
    requireNonNull(rejected, "rejected");
  }

  /** Returns whether a stream may have this name. */
  public static boolean isStreamName(String name) {
    return NAME.matcher(name).matches();
  }

  /**
   * Returns the name, if a stream may have it.
   *
   * @throws IllegalArgumentException if not
   */
  public static String requireStreamName(String name) {
    if (!isStreamName(name)) {
      throw new IllegalArgumentException("a stream's name must match " + STREAM_NAME);
    }
    return name;
  }

  /** Returns how many bytes the records and the rejected ones have together. */
  public long length() {
    return records.length() + rejected.length();
  }
}
