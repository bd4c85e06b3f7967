package dev.sluice.http.ingest.internal.receipt;

/**
 * A receipt, and the HTTP status that goes with it.
 *
 * @param stopped whether some of the input may be neither stored nor in the quarantine
 */
public record Outcome(int status, ReceiptData receipt, boolean stopped) {

  /** The outcome of an upload of which nothing was read. */
  public static Outcome of(Refusal refusal) {
    return new Outcome(
        refusal.status(), ReceiptData.EMPTY.withMessage(refusal.reason()), /* stopped= */ true);
  }
}
