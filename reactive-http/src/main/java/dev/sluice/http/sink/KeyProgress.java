package dev.sluice.http.sink;

import static java.util.Objects.requireNonNull;

/**
 * How far the body that was sent under an {@code Idempotency-Key} has got, from its start.
 *
 * @param key up to 255 printable ASCII characters, which the sender chose. It holds within one
 *     stream
 * @param records how many good records that is
 * @param rejected how many entries for the quarantine
 * @param checksum of all those, by which the endpoint tells another body from the same one
 * @see RecordSink#progress
 */
public record KeyProgress(String key, long records, long rejected, long checksum) {
  /** Refuses a null key. */
  public KeyProgress {
    requireNonNull(key, "key");
  }
}
