package dev.sluice.http.sink.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.sink.Ndjson;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.ByteBufferSerializer;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class KafkaDeliveryTest {
  private final KafkaTopic topic = new KafkaTopic("t");

  @Test
  void aLongMessageTravelsApartFromTinyOnesOnlyUntilTheTopicHasTakenItsLength() {
    assertThat(waitsToAlternateWith(4200)).isEqualTo(2);
    assertThat(waitsToAlternateWith(4200)).isZero();
    assertThat(waitsToAlternateWith(4300)).isEqualTo(2);
  }

  @Test
  void aFailureAtALengthThatWasTakenBringsTheCautionBack() {
    topic.took(5000);

    topic.failedToTake(6000);
    assertThat(waitsToAlternateWith(4200)).isZero();

    topic.failedToTake(5000);
    assertThat(waitsToAlternateWith(4200)).isEqualTo(2);
  }

  private int waitsToAlternateWith(int length) {
    Ndjson.Builder lines = Ndjson.builder();
    for (int i = 0; i < 100; i++) {
      lines.add("{}".getBytes(UTF_8)).add("1".repeat(length).getBytes(UTF_8));
    }
    var producer = new SlowProducer();
    Mono.<KafkaDelivery.TooLong>create(
            done -> {
              var delivery = new KafkaDelivery(producer, new Semaphore(200), done);
              delivery.sendRecords(topic, lines.build().lines(), line -> null);
              delivery.countDown();
              producer.flush();
            })
        .block();
    assertThat(producer.history()).hasSize(200);
    return producer.waits;
  }

  /** Acknowledges nothing until it is waited for. */
  private static final class SlowProducer extends MockProducer<byte[], ByteBuffer> {
    int waits;

    SlowProducer() {
      super(/* autoComplete= */ false, null, new ByteArraySerializer(), new ByteBufferSerializer());
    }

    @Override
    public synchronized Future<RecordMetadata> send(
        ProducerRecord<byte[], ByteBuffer> message, Callback callback) {
      var unused = super.send(message, callback);
      return new CompletableFuture<>() {
        @Override
        public RecordMetadata get() {
          waits++;
          flush();
          return null;
        }
      };
    }
  }
}
