package dev.sluice.http.ingest;

import dev.sluice.http.ingest.internal.stats.StreamCounters;

/** What has been stored in one stream since the server started. The figures are live. */
public final class StreamTotals {
  private final StreamCounters counters;

  StreamTotals(StreamCounters counters) {
    this.counters = counters;
  }

  /** Returns the stream's name. */
  public String name() {
    return counters.name();
  }

  /** Returns how many records have been stored. */
  public long accepted() {
    return counters.accepted();
  }

  /** Returns how many records have been quarantined. */
  public long rejected() {
    return counters.rejected();
  }

  /** Returns how many bytes the stored records have, line feeds included. */
  public long bytes() {
    return counters.bytes();
  }
}
