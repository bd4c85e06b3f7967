package dev.sluice.http.ingest.internal.receipt;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The members of a receipt.
 *
 * @param errors of which only the first {@link #MAX_ERRORS} are kept
 * @param message why the upload was refused or stopped, or null if it succeeded
 */
public record ReceiptData(
    long accepted,
    long rejected,
    long unmatched,
    List<RecordError> errors,
    @Nullable String message) {
  public static final ReceiptData EMPTY = new ReceiptData(0, 0, 0, List.of(), null);

  public static final int MAX_ERRORS = 100;

  public ReceiptData {
    errors = List.copyOf(errors.subList(0, Math.min(errors.size(), MAX_ERRORS)));
  }

  public ReceiptData plus(ReceiptData later) {
    return new ReceiptData(
        accepted + later.accepted,
        rejected + later.rejected,
        unmatched + later.unmatched,
        Stream.concat(errors.stream(), later.errors.stream()).toList(),
        later.message == null ? message : later.message);
  }

  /**
   * The message, for a reply that has no other way to say what was stored before the upload
   * stopped.
   */
  public String messageWithCount() {
    return message + (accepted == 0 ? "" : " (" + accepted + " earlier records are stored)");
  }

  public ReceiptData withMessage(String reason) {
    return new ReceiptData(accepted, rejected, unmatched, errors, reason);
  }
}
