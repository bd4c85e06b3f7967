package dev.sluice.http.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apache.kafka.clients.producer.ProducerConfig.ACKS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.BATCH_SIZE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.BOOTSTRAP_SERVERS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.BUFFER_MEMORY_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.COMPRESSION_TYPE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.MAX_BLOCK_MS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.MAX_REQUEST_SIZE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.TRANSACTIONAL_ID_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG;

import dev.sluice.http.sink.internal.kafka.KafkaDelivery;
import dev.sluice.http.sink.internal.kafka.KafkaTopic;
import dev.sluice.http.sink.internal.kafka.RecordKey;
import dev.sluice.http.sink.internal.kafka.TopicFinder;
import dev.sluice.json.select.JsonPath;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.ByteBufferSerializer;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Stores each stream in a Kafka topic, a message for each record. Only this class needs
 * kafka-clients.
 *
 * <pre>{@code
 * RecordSink sink = KafkaSink.to("broker:9092").key(JsonPath.compile("/user/id")).open();
 * }</pre>
 *
 * <p>The producer is idempotent, and a batch is stored when every in-sync replica has it. The
 * quarantine is one topic, keyed by stream and named as for a stream called {@code _rejected}.
 */
public final class KafkaSink implements RecordSink {
  private static final String DEFAULT_TOPIC_PREFIX = "sluice.";

  /** No stream's name begins with an underscore. */
  private static final String QUARANTINE = "_rejected";

  /** A broker takes 1 MiB by default, of which the key and the framing need a little. */
  private static final int ENVELOPE = RecordKey.MAX_LENGTH + 1024;

  private static final String TOO_LONG =
      "the record is longer than its Kafka topic takes; the limit is max.message.bytes";

  private static final int THREADS = 8;

  /** The producer's buffer counts bytes, but each message also has objects that it does not. */
  private static final int MAX_MESSAGES_IN_FLIGHT = 32_768;

  private final Producer<byte[], ByteBuffer> producer;
  private final String topicPrefix;
  private final @Nullable RecordKey key;
  private final int maxLineLength;
  private final boolean compressed;
  private final Duration deadline;
  private final Map<String, KafkaTopic> topics = new ConcurrentHashMap<>();
  private final Semaphore inFlight = new Semaphore(MAX_MESSAGES_IN_FLIGHT);

  /** {@code send} blocks while it waits for metadata or for room. */
  private final Scheduler senders;

  private final Scheduler searchers;
  private final TopicFinder finder;

  KafkaSink(Builder builder, Function<Map<String, Object>, Producer<byte[], ByteBuffer>> connect) {
    Map<String, Object> settings = builder.producerSettings();
    var config = new ProducerConfig(settings);
    this.topicPrefix = builder.topicPrefix;
    this.key = builder.key == null ? null : new RecordKey(builder.key);
    long largest =
        Math.min(config.getInt(MAX_REQUEST_SIZE_CONFIG), config.getLong(BUFFER_MEMORY_CONFIG));
    this.maxLineLength = (int) Math.max(1, largest - ENVELOPE);
    this.compressed = !config.getString(COMPRESSION_TYPE_CONFIG).equals("none");
    this.deadline =
        Duration.ofMillis(config.getInt(DELIVERY_TIMEOUT_MS_CONFIG))
            .plusMillis(Math.min(config.getLong(MAX_BLOCK_MS_CONFIG), Integer.MAX_VALUE));
    this.producer = connect.apply(settings);
    this.senders = threads("sluice-kafka");
    this.searchers = threads("sluice-kafka-topics");
    this.finder = new TopicFinder(producer, searchers);
  }

  private static Scheduler threads(String name) {
    return Schedulers.newBoundedElastic(THREADS, Integer.MAX_VALUE, name, 60, /* daemon= */ true);
  }

  /** Returns a builder for the cluster at these addresses, such as {@code a:9092,b:9092}. */
  public static Builder to(String bootstrapServers) {
    return new Builder(
        requireNonNull(bootstrapServers, "bootstrapServers"), Map.of(), DEFAULT_TOPIC_PREFIX, null);
  }

  @Override
  public Mono<Void> store(Batch batch) {
    List<KafkaTopic> needed = topicsOf(batch);
    Mono<Void> sending =
        Mono.<KafkaDelivery.TooLong>create(
                done -> send(batch, new KafkaDelivery(producer, inFlight, done)))
            .subscribeOn(senders)
            .flatMap(KafkaSink::failIfAny)
            .doOnError(KafkaException.class, failure -> needed.forEach(finder::forget));
    return Flux.fromIterable(needed).concatMap(finder::find).then(sending).timeout(deadline);
  }

  private static Mono<Void> failIfAny(KafkaDelivery.TooLong lines) {
    return lines.records().isEmpty() && lines.rejected().isEmpty()
        ? Mono.empty()
        : Mono.error(new LinesTooLongException(TOO_LONG, lines.records(), lines.rejected()));
  }

  private List<KafkaTopic> topicsOf(Batch batch) {
    List<KafkaTopic> needed = new ArrayList<>(2);
    if (batch.rejected().count() > 0) {
      needed.add(topicOf(QUARANTINE));
    }
    if (batch.records().count() > 0) {
      needed.add(topicOf(batch.stream()));
    }
    return needed;
  }

  private void send(Batch batch, KafkaDelivery delivery) {
    byte[] stream = batch.stream().getBytes(UTF_8);
    delivery.sendRejected(topicOf(QUARANTINE), batch.rejected().lines(), entry -> stream);
    delivery.sendRecords(
        topicOf(batch.stream()),
        batch.records().lines(),
        line -> key == null ? null : key.of(line));
    delivery.countDown();
  }

  private KafkaTopic topicOf(String stream) {
    return topics.computeIfAbsent(stream, name -> new KafkaTopic(topicPrefix + name, compressed));
  }

  /** Returns a little less than the producer's {@code max.request.size}. */
  @Override
  public int maxLineLength() {
    return maxLineLength;
  }

  @Override
  public void close() {
    // Batches that still wait for a topic or a thread need the producer.
    searchers.disposeGracefully().timeout(deadline, Mono.empty()).block();
    senders.disposeGracefully().timeout(deadline, Mono.empty()).block();
    producer.close(deadline);
    searchers.dispose();
    senders.dispose();
  }

  /** The settings of a {@link KafkaSink}. It is immutable: each setter returns a new one. */
  public static final class Builder {
    /** Shorter waits than Kafka's own, so that a sender gets its 503 before it gives up. */
    private static final Map<String, String> DEFAULTS =
        Map.of(
            MAX_BLOCK_MS_CONFIG, "10000",
            REQUEST_TIMEOUT_MS_CONFIG, "10000",
            BATCH_SIZE_CONFIG, "131072");

    private static final int DELIVERY_TIMEOUT_MILLIS = 30_000;

    private final String bootstrapServers;
    private final Map<String, String> properties;
    private final String topicPrefix;
    private final @Nullable JsonPath key;

    private Builder(
        String bootstrapServers,
        Map<String, String> properties,
        String topicPrefix,
        @Nullable JsonPath key) {
      this.bootstrapServers = bootstrapServers;
      this.properties = properties;
      this.topicPrefix = topicPrefix;
      this.key = key;
    }

    /**
     * Sets the producer's settings, by Kafka's names for them.
     *
     * @throws IllegalArgumentException if they would weaken the promise that a receipt makes
     */
    public Builder properties(Map<String, String> settings) {
      if (!Set.of("all", "-1").contains(settings.getOrDefault(ACKS_CONFIG, "all").strip())
          || !settings.getOrDefault(ENABLE_IDEMPOTENCE_CONFIG, "true").strip().equals("true")
          || settings.containsKey(TRANSACTIONAL_ID_CONFIG)) {
        throw new IllegalArgumentException(
            "a receipt needs acks=all and enable.idempotence=true, and no transactional.id");
      }
      return new Builder(bootstrapServers, Map.copyOf(settings), topicPrefix, key);
    }

    /**
     * Sets what comes before a stream's name in its topic's. The default is {@code "sluice."}.
     *
     * @throws IllegalArgumentException if it could make a name that Kafka refuses
     */
    public Builder topicPrefix(String prefix) {
      if (!prefix.matches("[a-zA-Z0-9._-]{0,149}")) {
        throw new IllegalArgumentException(
            "a topic prefix may have up to 149 letters, digits, dots, underscores and hyphens");
      }
      return new Builder(bootstrapServers, properties, prefix, key);
    }

    /**
     * Keys each message by the first value that the path matches in its record: a string's text, or
     * any other value as written, cut at 1 KiB. A record with no match or a null has no key.
     */
    public Builder key(JsonPath path) {
      return new Builder(bootstrapServers, properties, topicPrefix, requireNonNull(path, "path"));
    }

    /**
     * Starts the producer. It does not wait for a broker.
     *
     * @throws KafkaException if the settings or the addresses are unusable
     */
    public KafkaSink open() {
      return new KafkaSink(this, KafkaProducer::new);
    }

    private Map<String, Object> producerSettings() {
      Map<String, Object> settings = new HashMap<>(DEFAULTS);
      // Kafka refuses a delivery time-out that is shorter than that of one request.
      if (!properties.containsKey(REQUEST_TIMEOUT_MS_CONFIG)) {
        settings.put(DELIVERY_TIMEOUT_MS_CONFIG, DELIVERY_TIMEOUT_MILLIS);
      }
      settings.putAll(properties);
      settings.put(BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
      settings.put(ACKS_CONFIG, "all");
      settings.put(ENABLE_IDEMPOTENCE_CONFIG, true);
      settings.put(KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
      settings.put(VALUE_SERIALIZER_CLASS_CONFIG, ByteBufferSerializer.class);
      return settings;
    }
  }
}
