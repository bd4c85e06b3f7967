package dev.sluice.http.sink;

import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.gate.Rig;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.ByteBufferSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class KafkaSinkTest {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final String TINY = "1";
  private static final String ORDINARY = "1".repeat(100);
  private static final String LONG = "1".repeat(5000);

  @RegisterExtension final Rig rig = new Rig();
  private final Cluster cluster = new Cluster();

  @Test
  void messagesOfABodyWithAKeyHaveThatAndTheirIndexAsHeaders() {
    KafkaSink sink = open(Map.of());

    sink.store(batch("s", "1", "2").withProgress(new KeyProgress("k", 7, 0, 0))).block(PATIENCE);
    sink.store(batch("s", "3")).block(PATIENCE);

    assertThat(cluster.sent)
        .map(
            message ->
                Stream.of(message.headers().toArray())
                    .map(h -> h.key() + "=" + new String(h.value(), UTF_8))
                    .toList())
        .containsExactly(
            List.of("sluice-idempotency-key=k", "sluice-index=5"),
            List.of("sluice-idempotency-key=k", "sluice-index=6"),
            List.of());
  }

  @Test
  void batchesForAMissingTopicShareOneWaitAndHoldUpNoOtherStream() {
    KafkaSink sink = open(Map.of());
    cluster.missing = "sluice.absent";
    List<CompletableFuture<Void>> stuck =
        Stream.generate(() -> sink.store(batch("absent", TINY)).toFuture()).limit(50).toList();

    sink.store(batch("present", TINY)).block(PATIENCE);

    assertThat(stuck).noneMatch(Future::isDone);
    cluster.timeOuts.release();
    await(() -> stuck.stream().allMatch(CompletableFuture::isCompletedExceptionally));
    cluster.missing = "";
    sink.store(batch("absent", TINY)).block(PATIENCE);
    assertThat(cluster.sent)
        .map(ProducerRecord::topic)
        .containsExactly("sluice.present", "sluice.absent");
  }

  @Test
  void aTopicThatIsDeletedIsLookedForAgain() {
    KafkaSink sink = open(Map.of());
    sink.store(batch("gone", TINY)).block(PATIENCE);
    cluster.missing = "sluice.gone";
    cluster.timeOuts.release();
    assertThat(sink.store(batch("gone", TINY)).toFuture()).failsWithin(PATIENCE);

    List<CompletableFuture<Void>> stuck =
        Stream.generate(() -> sink.store(batch("gone", TINY)).toFuture()).limit(50).toList();

    cluster.timeOuts.release();
    await(() -> stuck.stream().allMatch(CompletableFuture::isCompletedExceptionally));
  }

  @Test
  void aTopicThatAcknowledgesNothingHoldsUpNoOtherStream() {
    KafkaSink sink = open(Map.of());
    cluster.stalled = Set.of("sluice.a", "sluice.b", "sluice.c");
    Batch large = batch("a", Collections.nCopies(5000, ORDINARY).toArray(String[]::new));
    var stuck = new ArrayList<CompletableFuture<Void>>();
    for (int i = 0; i < 10; i++) {
      stuck.add(sink.store(large).toFuture());
      stuck.add(sink.store(Batch.of("b", large.records(), Ndjson.EMPTY)).toFuture());
      stuck.add(sink.store(batch("c", TINY, LONG)).toFuture());
    }
    await(() -> cluster.unacknowledged.size() > 10_000);

    assertThat(sink.store(Batch.of("well", large.records(), Ndjson.EMPTY)).toFuture())
        .succeedsWithin(PATIENCE);

    assertThat(stuck).noneMatch(Future::isDone);
    assertThat(cluster.unacknowledged.size()).isLessThan(32_768);
    cluster.recover();
    assertThat(stuck).allSatisfy(store -> assertThat(store).succeedsWithin(PATIENCE));
    assertThat(cluster.sent).hasSize(21 * 5000 + 20);
  }

  @Test
  void aTopicThatHasJustBeenDeletedHoldsUpNoOtherStream() {
    KafkaSink sink = open(Map.of());
    sink.store(batch("gone", TINY)).block(PATIENCE);
    cluster.missing = "sluice.gone";
    List<CompletableFuture<Void>> stuck =
        Stream.generate(() -> sink.store(batch("gone", TINY)).toFuture()).limit(50).toList();

    assertThat(sink.store(batch("present", TINY)).toFuture()).succeedsWithin(PATIENCE);
    assertThat(stuck).noneMatch(Future::isDone);
  }

  @Test
  void aLongMessageTravelsApartFromTinyOnesWhateverComesBetween() throws InterruptedException {
    cluster.stalled = Set.of("sluice.s");

    var unused = open(Map.of()).store(batch("s", TINY, ORDINARY, LONG, ORDINARY, TINY)).subscribe();

    assertSendingPausesAt(2);
    assertSendingPausesAt(4);
    await(() -> cluster.sent.size() == 5);
  }

  @Test
  void aCompressedMessageThatWasTakenVouchesForNoOther() throws InterruptedException {
    KafkaSink sink = open(Map.of("compression.type", "gzip"));
    sink.store(batch("s", LONG + LONG)).block(PATIENCE);
    cluster.stalled = Set.of("sluice.s");

    var unused = sink.store(batch("s", TINY, LONG)).subscribe();

    assertSendingPausesAt(2);
    await(() -> cluster.sent.size() == 3);
  }

  @Test
  void closingFinishesWhatWasHandedOver() {
    KafkaSink sink = open(Map.of());
    Batch large = batch("s", Collections.nCopies(50_000, TINY).toArray(String[]::new));
    CompletableFuture<Void> store = sink.store(large).toFuture();

    sink.close();

    assertThat(store).succeedsWithin(PATIENCE);
    assertThatThrownBy(() -> sink.store(large).block()).hasMessage("the sink is closed");
  }

  private void assertSendingPausesAt(int messages) throws InterruptedException {
    await(() -> cluster.sent.size() >= messages);
    Thread.sleep(Rig.A_WHILE.toMillis());
    assertThat(cluster.sent).hasSize(messages);
    cluster.acknowledge();
  }

  private KafkaSink open(Map<String, String> properties) {
    var sink = new KafkaSink(KafkaSink.to("unused:1").properties(properties), settings -> cluster);
    rig.atEnd(
        () -> {
          cluster.timeOuts.release(1000);
          cluster.recover();
          sink.close();
        });
    return sink;
  }

  private static Batch batch(String stream, String... records) {
    Ndjson.Builder lines = Ndjson.builder();
    Stream.of(records).forEach(record -> lines.add(record.getBytes(UTF_8)));
    return Batch.of(stream, lines.build(), Ndjson.EMPTY);
  }

  /**
   * Blocks on a missing topic until it is given a time-out, and keeps a stalled one's messages
   * waiting, as Kafka's producer does.
   */
  private static final class Cluster extends MockProducer<byte[], ByteBuffer> {
    final Semaphore timeOuts = new Semaphore(0);
    final Queue<ProducerRecord<?, ?>> sent = new ConcurrentLinkedQueue<>();
    final Queue<Runnable> unacknowledged = new ConcurrentLinkedQueue<>();
    volatile String missing = "";
    volatile Set<String> stalled = Set.of();

    Cluster() {
      super(/* autoComplete= */ false, null, new ByteArraySerializer(), new ByteBufferSerializer());
    }

    @Override
    public List<PartitionInfo> partitionsFor(String topic) {
      if (topic.equals(missing)) {
        timeOuts.acquireUninterruptibly();
        throw new TimeoutException(topic + " is not in the metadata");
      }
      return List.of();
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // One wait must not hold up the rest.
    public Future<RecordMetadata> send(
        ProducerRecord<byte[], ByteBuffer> message, Callback callback) {
      var unusedPartitions = partitionsFor(message.topic());
      var result = new CompletableFuture<RecordMetadata>();
      Runnable acknowledgement =
          () -> {
            callback.onCompletion(null, null);
            result.complete(null);
          };
      synchronized (this) {
        sent.add(message);
        if (stalled.contains(message.topic())) {
          unacknowledged.add(acknowledgement);
          return result;
        }
      }
      acknowledgement.run();
      return result;
    }

    synchronized void acknowledge() {
      unacknowledged.forEach(Runnable::run);
      unacknowledged.clear();
    }

    synchronized void recover() {
      stalled = Set.of();
      acknowledge();
    }
  }
}
