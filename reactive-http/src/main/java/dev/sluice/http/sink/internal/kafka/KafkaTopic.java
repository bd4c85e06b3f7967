package dev.sluice.http.sink.internal.kafka;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A topic, with its share of the threads and of the producer's buffer. It also learns the topic's
 * limit on a message, which a producer is not told.
 */
final class KafkaTopic {
  /** What every topic must take. */
  private static final int SAFE = 4 << 10;

  private final String name;
  private final boolean compressed;
  private final Executor threads;
  private final SendWindow.Share window;
  private final AtomicInteger longestTaken = new AtomicInteger(SAFE);

  /** The limit is on compressed bytes, so that one message was taken says nothing of the next. */
  KafkaTopic(String name, boolean compressed, Executor threads, SendWindow window) {
    this.name = name;
    this.compressed = compressed;
    this.threads = threads;
    this.window = window.new Share();
  }

  Executor threads() {
    return threads;
  }

  SendWindow.Share window() {
    return window;
  }

  String name() {
    return name;
  }

  boolean mayRefuse(int length) {
    return length > longestTaken.get();
  }

  void took(int length) {
    if (!compressed && mayRefuse(length)) {
      longestTaken.accumulateAndGet(length, Math::max);
    }
  }

  /** If it has taken such a message before, its limit may have been lowered since. */
  void failedToTake(int length) {
    if (length > SAFE && !mayRefuse(length)) {
      longestTaken.set(SAFE);
    }
  }
}
