package dev.sluice.http.sink.internal.kafka;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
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
public final class KafkaDelivery {
  /** The indices of the lines that their topics refused. All the others are stored. */
  public record TooLong(BitSet records, BitSet rejected) {}

  /** Gives a line's message its key. */
  public interface Keys {
    byte @Nullable [] of(ByteBuffer line);
  }

  private final Producer<byte[], ByteBuffer> producer;
  private final Semaphore inFlight;
  private final MonoSink<TooLong> done;

  /** Messages not yet acknowledged, and one more until all have been handed over. */
  private final AtomicInteger outstanding = new AtomicInteger(1);

  private final AtomicBoolean over = new AtomicBoolean();
  private final BitSet longRecords = new BitSet();
  private final BitSet longRejected = new BitSet();

  public KafkaDelivery(
      Producer<byte[], ByteBuffer> producer, Semaphore inFlight, MonoSink<TooLong> done) {
    this.producer = producer;
    this.inFlight = inFlight;
    this.done = done.onDispose(() -> over.set(true));
  }

  public void sendRecords(KafkaTopic topic, List<ByteBuffer> lines, Keys keys) {
    send(topic, lines, keys, longRecords);
  }

  public void sendRejected(KafkaTopic topic, List<ByteBuffer> lines, Keys keys) {
    send(topic, lines, keys, longRejected);
  }

  /** Sends nothing after a failure, when each message would wait out its own time limit. */
  private void send(KafkaTopic topic, List<ByteBuffer> lines, Keys keys, BitSet tooLong) {
    var spacing = new KafkaSpacing(topic);
    for (int i = 0; i < lines.size() && !over.get(); i++) {
      int index = i;
      byte[] key = keys.of(lines.get(i));
      int length = lines.get(i).remaining() + (key == null ? 0 : key.length);
      var message = new ProducerRecord<>(topic.name(), key, lines.get(i));
      inFlight.acquireUninterruptibly();
      outstanding.incrementAndGet();
      try {
        spacing.awaitTurnOf(length);
        Future<?> sent =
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
        spacing.add(length, sent);
      } catch (RuntimeException | InterruptedException e) {
        settled(e, tooLong, index);
      }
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
  public void countDown() {
    if (outstanding.decrementAndGet() > 0 || over.get()) {
      return;
    }
    done.success(new TooLong(longRecords, longRejected));
  }
}
