package dev.sluice.http.ingest;

import java.util.List;

/** A receipt, and the HTTP status that goes with it. */
record Outcome(int status, Receipt receipt) {

  /** The outcome of an upload of which nothing was read. */
  static Outcome of(Refusal refusal) {
    return new Outcome(refusal.status(), new Receipt(0, 0, List.of(), refusal.reason()));
  }
}
