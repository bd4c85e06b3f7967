package dev.sluice.http.ingest.internal.stats;

import java.util.concurrent.atomic.LongAdder;

/** What has been stored in one stream since the server started. */
public final class StreamCounters {
  private final String name;
  private final LongAdder accepted = new LongAdder();
  private final LongAdder rejected = new LongAdder();
  private final LongAdder bytes = new LongAdder();

  public StreamCounters(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }

  public long accepted() {
    return accepted.sum();
  }

  public long rejected() {
    return rejected.sum();
  }

  public long bytes() {
    return bytes.sum();
  }

  public void add(long records, long quarantined, long length) {
    accepted.add(records);
    rejected.add(quarantined);
    bytes.add(length);
  }
}
