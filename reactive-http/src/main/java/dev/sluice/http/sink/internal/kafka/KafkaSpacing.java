package dev.sluice.http.sink.internal.kafka;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/**
 * Keeps one batch's tiny messages from being in flight with any that their topic may refuse.
 *
 * <p>The producer splits what is refused no finer than its estimate of the largest message. A tiny
 * neighbour fits within that, and the two would be refused together until they timed out. Keys can
 * make neighbours of any two lines, by sending those between them to other partitions.
 */
public final class KafkaSpacing {
  /** Well over the few bytes by which the producer overestimates a message. */
  private static final int TINY = 16;

  /** A batch can hold half a million. The oldest of this many has seldom yet to end. */
  private static final int MOST_TINY = 32_768;

  private final KafkaTopic topic;
  private final Deque<Future<?>> tiny = new ArrayDeque<>();
  private final Deque<Future<?>> doubtful = new ArrayDeque<>();

  public KafkaSpacing(KafkaTopic topic) {
    this.topic = topic;
  }

  /** Blocks until a message of this length may be sent. */
  public void awaitTurnOf(int length) throws InterruptedException {
    if (length < TINY) {
      awaitAllBut(0, doubtful);
      awaitAllBut(MOST_TINY, tiny);
    } else if (topic.mayRefuse(length)) {
      awaitAllBut(0, tiny);
    }
  }

  public void add(int length, Future<?> sent) {
    if (length < TINY) {
      tiny.add(sent);
    } else if (topic.mayRefuse(length)) {
      doubtful.add(sent);
    }
  }

  private static void awaitAllBut(int newest, Deque<Future<?>> messages)
      throws InterruptedException {
    while (messages.size() > newest) {
      try {
        messages.remove().get();
      } catch (ExecutionException reported) {
        // Its callback has dealt with that.
      }
    }
  }
}
