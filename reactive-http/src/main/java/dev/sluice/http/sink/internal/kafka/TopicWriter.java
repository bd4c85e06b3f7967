package dev.sluice.http.sink.internal.kafka;

import static org.apache.kafka.clients.producer.ProducerConfig.BUFFER_MEMORY_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.COMPRESSION_TYPE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.MAX_BLOCK_MS_CONFIG;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/**
 * Writes to any number of topics through one producer, so that one which fails holds up no other.
 */
public final class TopicWriter {
  private static final int THREADS = 8;

  /** The producer blocks a thread while it looks for a topic that has been deleted. */
  private static final int THREADS_PER_TOPIC = THREADS / 2;

  private final Producer<byte[], ByteBuffer> producer;
  private final boolean compressed;
  private final Duration deadline;
  private final SendWindow window;
  private final Map<String, KafkaTopic> topics = new ConcurrentHashMap<>();
  private final Set<Sinks.Empty<Void>> unfinished = ConcurrentHashMap.newKeySet();
  private final ExecutorService senders = threads("sluice-kafka");
  private final ExecutorService searchers = threads("sluice-kafka-topics");
  private final TopicFinder finder;

  /**
   * A batch's lines for one topic, of which there may be none. They are split off the event loop.
   */
  public record Part(
      String topic,
      int count,
      Supplier<List<ByteBuffer>> lines,
      MessageKeys keys,
      MessageHeaders headers) {}

  public TopicWriter(Producer<byte[], ByteBuffer> producer, ProducerConfig config) {
    this.producer = producer;
    this.compressed = !config.getString(COMPRESSION_TYPE_CONFIG).equals("none");
    this.deadline =
        Duration.ofMillis(config.getInt(DELIVERY_TIMEOUT_MS_CONFIG))
            .plusMillis(Math.min(config.getLong(MAX_BLOCK_MS_CONFIG), Integer.MAX_VALUE));
    this.window = new SendWindow(config.getLong(BUFFER_MEMORY_CONFIG));
    this.finder = new TopicFinder(producer, Schedulers.fromExecutor(searchers));
  }

  /** Only a write that has timed out can still have a task to hand in after the close. */
  private static ExecutorService threads(String name) {
    var pool =
        new ThreadPoolExecutor(
            THREADS,
            THREADS,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(),
            task -> daemon(task, name),
            new ThreadPoolExecutor.DiscardPolicy());
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  private static Thread daemon(Runnable task, String name) {
    var thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Sends the parts, once all their topics have been found. For each it gives the indices of the
   * lines that were refused as too long; all the others are stored.
   */
  public Mono<List<BitSet>> write(List<Part> parts) {
    Mono<List<BitSet>> writing =
        Flux.fromIterable(parts)
            .filter(part -> part.count > 0)
            .concatMap(part -> finder.find(topicOf(part)))
            .thenMany(Flux.fromIterable(parts).flatMapSequential(this::deliver))
            .collectList()
            .timeout(deadline);
    return Mono.using(this::begin, write -> writing, this::end);
  }

  private Sinks.Empty<Void> begin() {
    if (senders.isShutdown()) {
      throw new IllegalStateException("the sink is closed");
    }
    Sinks.Empty<Void> write = Sinks.empty();
    unfinished.add(write);
    return write;
  }

  private void end(Sinks.Empty<Void> write) {
    unfinished.remove(write);
    write.tryEmitEmpty().orThrow();
  }

  private Mono<BitSet> deliver(Part part) {
    if (part.count == 0) {
      return Mono.just(new BitSet());
    }
    KafkaTopic topic = topicOf(part);
    return Mono.defer(
            () -> KafkaDelivery.of(producer, topic, part.lines.get(), part.keys, part.headers))
        .subscribeOn(Schedulers.fromExecutor(topic.threads()))
        .doOnError(KafkaException.class, failure -> finder.forget(topic));
  }

  private KafkaTopic topicOf(Part part) {
    return topics.computeIfAbsent(
        part.topic,
        name ->
            new KafkaTopic(
                name, compressed, new BoundedExecutor(senders, THREADS_PER_TOPIC), window));
  }

  /** Blocks until each write has ended, which it does by its deadline. */
  public void close() {
    Flux.fromIterable(unfinished).concatMap(Sinks.Empty::asMono).blockLast();
    senders.shutdownNow();
    searchers.shutdownNow();
    producer.close(deadline);
  }
}
