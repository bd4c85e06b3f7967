package dev.sluice.http.sink.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.sink.Ndjson;
import java.util.ArrayDeque;
import java.util.Queue;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.ByteBufferSerializer;
import org.junit.jupiter.api.Test;

class KafkaDeliveryTest {
  private final Queue<Runnable> tasks = new ArrayDeque<>();
  private final KafkaTopic topic =
      new KafkaTopic("t", /* compressed= */ false, tasks::add, new SendWindow(32 << 20));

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
    var producer =
        new MockProducer<>(
            /* autoComplete= */ false, null, new ByteArraySerializer(), new ByteBufferSerializer());
    var done =
        KafkaDelivery.of(producer, topic, lines.build().lines(), line -> null, MessageHeaders.NONE)
            .toFuture();
    int waits = 0;
    for (tasks.remove().run(); producer.history().size() < 200; tasks.remove().run()) {
      waits++;
      producer.flush();
    }
    producer.flush();
    assertThat(done).isCompleted();
    return waits;
  }
}
