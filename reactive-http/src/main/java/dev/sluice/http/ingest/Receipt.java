package dev.sluice.http.ingest;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of an upload.
 *
 * @param accepted how many records are durable; they are the first good ones sent
 * @param rejected how many were bad
 * @param errors the first {@link #MAX_ERRORS} of those
 * @param message why the upload was refused or stopped, or null if it succeeded
 */
public record Receipt(long accepted, long rejected, List<Fault> errors, @Nullable String message) {
  /** The most errors that a receipt lists. */
  public static final int MAX_ERRORS = 100;

  /** Copies the list. */
  public Receipt {
    errors = List.copyOf(errors);
  }

  /** Returns the receipt as the endpoint sends it: one line of JSON, without a line feed. */
  public String toJson() {
    return ReceiptFormat.write(this);
  }

  /**
   * What is wrong with one record, and where in the decompressed input.
   *
   * @param line from 1
   * @param column in code points, from 1
   * @param offset how many bytes come before the place
   * @param message the cause, and the remedy if there is one
   */
  public record Fault(long line, long column, long offset, String message) {
    static Fault of(JsonException error) {
      JsonLocation at = error.location();
      return new Fault(at.line(), at.column(), at.offset(), error.reason());
    }
  }
}
