package dev.sluice.http.ingest;

/** A receipt, and the HTTP status that goes with it. */
record Outcome(int status, Receipt receipt) {

  /** The outcome of an upload of which nothing was read. */
  static Outcome of(Refusal refusal) {
    return new Outcome(refusal.status(), Receipt.EMPTY.withMessage(refusal.reason()));
  }
}
