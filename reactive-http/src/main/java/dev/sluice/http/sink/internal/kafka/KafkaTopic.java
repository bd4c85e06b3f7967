package dev.sluice.http.sink.internal.kafka;

import java.util.concurrent.atomic.AtomicInteger;

/** A topic, and what has been learnt of its limit on a message, which a producer is not told. */
public final class KafkaTopic {
  /** What every topic must take. */
  private static final int SAFE = 4 << 10;

  private final String name;
  private final boolean compressed;
  private final AtomicInteger longestTaken = new AtomicInteger(SAFE);

  public KafkaTopic(String name) {
    this(name, /* compressed= */ false);
  }

  /** The limit is on compressed bytes, so that one message was taken says nothing of the next. */
  public KafkaTopic(String name, boolean compressed) {
    this.name = name;
    this.compressed = compressed;
  }

  public String name() {
    return name;
  }

  public boolean mayRefuse(int length) {
    return length > longestTaken.get();
  }

  public void took(int length) {
    if (!compressed && mayRefuse(length)) {
      longestTaken.accumulateAndGet(length, Math::max);
    }
  }

  /** If it has taken such a message before, its limit may have been lowered since. */
  public void failedToTake(int length) {
    if (length > SAFE && !mayRefuse(length)) {
      longestTaken.set(SAFE);
    }
  }
}
