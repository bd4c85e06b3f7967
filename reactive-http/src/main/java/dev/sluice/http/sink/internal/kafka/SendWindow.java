package dev.sluice.http.sink.internal.kafka;

import java.util.ArrayList;
import java.util.List;

/**
 * Shares the producer's buffer among the topics, so that one which is failing cannot fill it.
 *
 * <p>A topic may send while it has less in flight than is still free. So one topic gets half of the
 * window at most, two get a third each, and some is always left for the next. A topic with nothing
 * in flight may always send, so each wait is ended by the topic's own messages.
 */
final class SendWindow {
  /** The producer's buffer counts bytes, but each message also has objects that it does not. */
  private static final int OVERHEAD = 512;

  private long free;

  /** The producer hands its buffer out in whole batches, which may be half empty. */
  SendWindow(long producerBuffer) {
    this.free = producerBuffer / 2;
  }

  /** One topic's part. */
  final class Share {
    private final List<Runnable> waiting = new ArrayList<>();
    private long used;

    /** Takes room for a message, or else returns false and runs the action when there is some. */
    boolean tryAcquire(int length, Runnable whenRoom) {
      synchronized (SendWindow.this) {
        if (used > 0 && used >= free) {
          waiting.add(whenRoom);
          return false;
        }
        used += length + OVERHEAD;
        free -= length + OVERHEAD;
        return true;
      }
    }

    void release(int length) {
      List<Runnable> woken = List.of();
      synchronized (SendWindow.this) {
        used -= length + OVERHEAD;
        free += length + OVERHEAD;
        // Not at the first free byte, or each acknowledgement would wake a thread for one message.
        if (used == 0 || used < free / 2) {
          woken = List.copyOf(waiting);
          waiting.clear();
        }
      }
      woken.forEach(Runnable::run);
    }
  }
}
