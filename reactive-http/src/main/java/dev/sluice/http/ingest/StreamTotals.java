package dev.sluice.http.ingest;

import java.util.concurrent.atomic.LongAdder;

/** What has been stored in one stream since the server started. The figures are live. */
public final class StreamTotals {
  private final String name;
  private final LongAdder accepted = new LongAdder();
  private final LongAdder rejected = new LongAdder();
  private final LongAdder bytes = new LongAdder();

  StreamTotals(String name) {
    this.name = name;
  }

  /** Returns the stream's name. */
  public String name() {
    return name;
  }

  /** Returns how many records have been stored. */
  public long accepted() {
    return accepted.sum();
  }

  /** Returns how many records have been quarantined. */
  public long rejected() {
    return rejected.sum();
  }

  /** Returns how many bytes the stored records have, line feeds included. */
  public long bytes() {
    return bytes.sum();
  }

  void add(long records, long quarantined, long length) {
    accepted.add(records);
    rejected.add(quarantined);
    bytes.add(length);
  }
}
