package dev.sluice.http.sink;

import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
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
    assertThat(cluster.history())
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
  void aLongMessageTravelsApartFromTinyOnesWhateverComesBetween() {
    cluster.acknowledgesAtOnce = false;

    var unused = open(Map.of()).store(batch("s", TINY, ORDINARY, LONG, ORDINARY, TINY)).subscribe();

    await(() -> cluster.history().size() == 5);
    assertThat(cluster.sentBeforeEachWait).containsExactly(2, 4);
  }

  @Test
  void aCompressedMessageThatWasTakenVouchesForNoOther() {
    KafkaSink sink = open(Map.of("compression.type", "gzip"));
    sink.store(batch("s", LONG + LONG)).block(PATIENCE);
    cluster.acknowledgesAtOnce = false;

    var unused = sink.store(batch("s", TINY, LONG)).subscribe();

    await(() -> cluster.history().size() == 3);
    assertThat(cluster.sentBeforeEachWait).containsExactly(2);
  }

  private KafkaSink open(Map<String, String> properties) {
    var sink = new KafkaSink(KafkaSink.to("unused:1").properties(properties), settings -> cluster);
    rig.atEnd(
        () -> {
          cluster.timeOuts.release(1000);
          cluster.flush();
          sink.close();
        });
    return sink;
  }

  private static Batch batch(String stream, String... records) {
    Ndjson.Builder lines = Ndjson.builder();
    Stream.of(records).forEach(record -> lines.add(record.getBytes(UTF_8)));
    return Batch.of(stream, lines.build(), Ndjson.EMPTY);
  }

  /** Blocks on a missing topic, as Kafka's producer does, until it is given a time-out. */
  private static final class Cluster extends MockProducer<byte[], ByteBuffer> {
    final Semaphore timeOuts = new Semaphore(0);
    final List<Integer> sentBeforeEachWait = new CopyOnWriteArrayList<>();
    volatile String missing = "";
    volatile boolean acknowledgesAtOnce = true;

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
      var unused = super.send(message, callback);
      if (acknowledgesAtOnce) {
        flush();
      }
      return new CompletableFuture<>() {
        @Override
        public RecordMetadata get() {
          sentBeforeEachWait.add(history().size());
          flush();
          return null;
        }
      };
    }
  }
}
