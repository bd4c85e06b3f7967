package dev.sluice.http.sink.internal.kafka;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * One batch's lines on their way to one topic. When it has to wait it gives its thread back, and an
 * acknowledgement brings it back to the topic's threads. It is never on two at once.
 */
final class KafkaDelivery {
  private final Producer<byte[], ByteBuffer> producer;
  private final KafkaTopic topic;
  private final List<ByteBuffer> lines;
  private final MessageKeys keys;
  private final MessageHeaders headers;
  private final MonoSink<BitSet> done;
  private final KafkaSpacing spacing = new KafkaSpacing();
  private final Runnable resume = this::resume;
  private final AtomicInteger unsettled;
  private final AtomicBoolean over = new AtomicBoolean();
  private final BitSet tooLong = new BitSet();
  private int next;

  private KafkaDelivery(
      Producer<byte[], ByteBuffer> producer,
      KafkaTopic topic,
      List<ByteBuffer> lines,
      MessageKeys keys,
      MessageHeaders headers,
      MonoSink<BitSet> done) {
    this.producer = producer;
    this.topic = topic;
    this.lines = lines;
    this.keys = keys;
    this.headers = headers;
    this.unsettled = new AtomicInteger(lines.size());
    this.done = done.onDispose(() -> over.set(true));
  }

  /** Sends one or more lines, and gives the indices of those that the topic refused as too long. */
  static Mono<BitSet> of(
      Producer<byte[], ByteBuffer> producer,
      KafkaTopic topic,
      List<ByteBuffer> lines,
      MessageKeys keys,
      MessageHeaders headers) {
    return Mono.create(
        done -> new KafkaDelivery(producer, topic, lines, keys, headers, done).resume());
  }

  private void resume() {
    topic.threads().execute(this::sendUntilItMustWait);
  }

  /** Sends nothing after a failure, when each message would wait out its own time limit. */
  private void sendUntilItMustWait() {
    try {
      while (next < lines.size() && !over.get() && trySend(next)) {
        next++;
      }
    } catch (RuntimeException e) {
      fail(e);
    }
  }

  private boolean trySend(int index) {
    ByteBuffer line = lines.get(index);
    byte[] key = keys.of(line);
    int length = line.remaining() + (key == null ? 0 : key.length);
    KafkaSpacing.Kind kind = KafkaSpacing.kindOf(length, topic);
    if (!spacing.isTurnOf(kind, resume) || !topic.window().tryAcquire(length, resume)) {
      return false;
    }
    spacing.sent(kind);
    try {
      var unused =
          producer.send(
              new ProducerRecord<>(
                  topic.name(), /* partition= */ null, key, line, headers.of(index)),
              (stored, failure) -> settled(index, length, kind, failure));
    } catch (RuntimeException e) {
      settled(index, length, kind, e);
    }
    return true;
  }

  /** The producer splits what a broker finds too large, until it is down to a single message. */
  private void settled(int index, int length, KafkaSpacing.Kind kind, @Nullable Exception failure) {
    if (failure == null) {
      topic.took(length);
    } else {
      topic.failedToTake(length);
    }
    if (failure instanceof RecordTooLargeException) {
      synchronized (tooLong) {
        tooLong.set(index);
      }
    } else if (failure != null) {
      fail(failure);
    }
    topic.window().release(length);
    spacing.settled(kind);
    if (unsettled.decrementAndGet() == 0 && !over.get()) {
      done.success(tooLong);
    }
  }

  private void fail(Exception failure) {
    if (!over.getAndSet(true)) {
      done.error(failure);
    }
  }
}
