package dev.sluice.http.sink;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.MonoSink;

/** One batch on its way to Kafka. One thread sends it, and the producer's reports on it. */
final class KafkaDelivery {
  private static final String TOO_LONG =
      "the record is longer than its Kafka topic takes; the limit is max.message.bytes";

  /** Well over the few bytes by which the producer overestimates a message. */
  private static final int TINY = 16;

  /** Gives a line's message its key. */
  interface Keys {
    byte @Nullable [] of(ByteBuffer line);
  }

  private final Producer<byte[], ByteBuffer> producer;
  private final Semaphore inFlight;
  private final MonoSink<Void> done;

  /** Messages not yet acknowledged, and one more until all have been handed over. */
  private final AtomicInteger outstanding = new AtomicInteger(1);

  private final AtomicBoolean over = new AtomicBoolean();
  private final BitSet longRecords = new BitSet();
  private final BitSet longRejected = new BitSet();

  KafkaDelivery(Producer<byte[], ByteBuffer> producer, Semaphore inFlight, MonoSink<Void> done) {
    this.producer = producer;
    this.inFlight = inFlight;
    this.done = done.onDispose(() -> over.set(true));
  }

  void sendRecords(KafkaTopic topic, Ndjson lines, Keys keys) {
    send(topic, lines.lines(), keys, longRecords);
  }

  void sendRejected(KafkaTopic topic, Ndjson lines, Keys keys) {
    send(topic, lines.lines(), keys, longRejected);
  }

  /** Sends nothing after a failure, when each message would wait out its own time limit. */
  private void send(KafkaTopic topic, List<ByteBuffer> lines, Keys keys, BitSet tooLong) {
    Future<?> previous = null;
    int previousLength = 0;
    for (int i = 0; i < lines.size() && !over.get(); i++) {
      int index = i;
      byte[] key = keys.of(lines.get(i));
      int length = lines.get(i).remaining() + (key == null ? 0 : key.length);
      var message = new ProducerRecord<>(topic.name(), key, lines.get(i));
      inFlight.acquireUninterruptibly();
      outstanding.incrementAndGet();
      try {
        if (previous != null && mustTravelApart(topic, previousLength, length)) {
          awaitEnd(previous);
        }
        previous =
            producer.send(
                message,
                (stored, failure) -> {
                  if (failure == null) {
                    topic.took(length);
                  } else {
                    topic.failedToTake(length);
                  }
                  settled(failure, tooLong, index);
                });
        previousLength = length;
      } catch (RuntimeException | InterruptedException e) {
        settled(e, tooLong, index);
      }
    }
  }

  /**
   * The producer splits a refused batch no finer than its estimate of the largest message. A tiny
   * neighbour fits within that, and the two would be refused together until they timed out. Keeping
   * them apart costs a round trip, so it is done only for a length that the topic has yet to take.
   */
  private static boolean mustTravelApart(KafkaTopic topic, int length, int nextLength) {
    return Math.min(length, nextLength) < TINY && topic.mayRefuse(Math.max(length, nextLength));
  }

  private static void awaitEnd(Future<?> message) throws InterruptedException {
    try {
      message.get();
    } catch (ExecutionException reported) {
      // Its callback has dealt with that.
    }
  }

  /** The producer splits what a broker finds too large, until it is down to a single message. */
  private void settled(@Nullable Exception failure, BitSet tooLong, int index) {
    inFlight.release();
    if (failure instanceof RecordTooLargeException) {
      synchronized (this) {
        tooLong.set(index);
      }
    } else if (failure != null && !over.getAndSet(true)) {
      done.error(failure);
    }
    countDown();
  }

  /** Is called for each message, and once when all have been sent. */
  void countDown() {
    if (outstanding.decrementAndGet() > 0 || over.get()) {
      return;
    }
    if (longRecords.isEmpty() && longRejected.isEmpty()) {
      done.success();
    } else {
      done.error(new LinesTooLongException(TOO_LONG, longRecords, longRejected));
    }
  }
}
