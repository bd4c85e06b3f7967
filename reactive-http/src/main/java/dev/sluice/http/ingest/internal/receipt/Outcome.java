package dev.sluice.http.ingest.internal.receipt;

/** A receipt, and the HTTP status that goes with it. */
public record Outcome(int status, ReceiptData receipt) {

  /** The outcome of an upload of which nothing was read. */
  public static Outcome of(Refusal refusal) {
    return new Outcome(refusal.status(), ReceiptData.EMPTY.withMessage(refusal.reason()));
  }
}
