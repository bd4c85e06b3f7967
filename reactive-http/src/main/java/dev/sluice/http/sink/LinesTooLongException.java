package dev.sluice.http.sink;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;

/**
 * Ends {@link RecordSink#store} when all of a batch is durable but some lines, which proved too
 * long ever to be. The endpoint then treats them as bad records, where any other error has the
 * sender try again. A sink that knows its limit in advance needs only {@link
 * RecordSink#maxLineLength}.
 *
 * <p>Under {@code on_error=abort}, a record that is longer than 4 KiB and than any stored before it
 * comes last in its batch. So nothing is stored after one that is refused, unless the sink has
 * taken a longer one from the same upload.
 */
public final class LinesTooLongException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final BitSet records;
  private final BitSet rejected;

  /**
   * Names the lines by their indices. To name one of 4 KiB or less counts as a failure of the sink.
   *
   * @param message the limit and its setting, in words that the sender may read
   * @param records those of {@link Batch#records()} that were left out
   * @param rejected those of {@link Batch#rejected()} that were left out
   */
  public LinesTooLongException(String message, BitSet records, BitSet rejected) {
    super(requireNonNull(message, "message"), null, false, false);
    this.records = (BitSet) records.clone();
    this.rejected = (BitSet) rejected.clone();
  }

  /** Returns the indices of the records that were left out. */
  public BitSet records() {
    return (BitSet) records.clone();
  }

  /** Returns the indices of the quarantine's entries that were left out. */
  public BitSet rejected() {
    return (BitSet) rejected.clone();
  }
}
