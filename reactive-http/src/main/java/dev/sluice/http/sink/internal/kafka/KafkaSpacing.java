package dev.sluice.http.sink.internal.kafka;

import org.jspecify.annotations.Nullable;

/**
 * Keeps one batch's tiny messages from being in flight with any that their topic may refuse.
 *
 * <p>The producer splits what is refused no finer than its estimate of the largest message. A tiny
 * neighbour fits within that, and the two would be refused together until they timed out. Keys can
 * make neighbours of any two lines, by sending those between them to other partitions.
 */
final class KafkaSpacing {
  /** Well over the few bytes by which the producer overestimates a message. */
  private static final int TINY_LENGTH = 16;

  /** A doubtful message is one that its topic may refuse as too long. */
  enum Kind {
    TINY,
    ORDINARY,
    DOUBTFUL
  }

  private int tiny;
  private int doubtful;
  private @Nullable Runnable waiting;

  static Kind kindOf(int length, KafkaTopic topic) {
    if (length < TINY_LENGTH) {
      return Kind.TINY;
    }
    return topic.mayRefuse(length) ? Kind.DOUBTFUL : Kind.ORDINARY;
  }

  /** Returns whether such a message may be sent now. If not, it runs the action when it may. */
  synchronized boolean isTurnOf(Kind kind, Runnable whenItIs) {
    boolean mustWait = (kind == Kind.TINY && doubtful > 0) || (kind == Kind.DOUBTFUL && tiny > 0);
    waiting = mustWait ? whenItIs : null;
    return !mustWait;
  }

  synchronized void sent(Kind kind) {
    count(kind, 1);
  }

  synchronized void settled(Kind kind) {
    count(kind, -1);
    Runnable action = waiting;
    if (action != null && tiny + doubtful == 0) {
      waiting = null;
      action.run();
    }
  }

  private void count(Kind kind, int change) {
    tiny += kind == Kind.TINY ? change : 0;
    doubtful += kind == Kind.DOUBTFUL ? change : 0;
  }
}
