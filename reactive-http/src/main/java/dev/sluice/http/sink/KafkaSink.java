package dev.sluice.http.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apache.kafka.clients.producer.ProducerConfig.ACKS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.BATCH_SIZE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.BOOTSTRAP_SERVERS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.BUFFER_MEMORY_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.MAX_BLOCK_MS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.MAX_REQUEST_SIZE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.TRANSACTIONAL_ID_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG;

import dev.sluice.http.sink.internal.kafka.MessageHeaders;
import dev.sluice.http.sink.internal.kafka.MessageKeys;
import dev.sluice.http.sink.internal.kafka.RecordKey;
import dev.sluice.http.sink.internal.kafka.TopicWriter;
import dev.sluice.json.select.JsonPath;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.ByteBufferSerializer;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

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
 * Nodes share no state, so a body that is sent again is stored again; if it has an idempotency key,
 * each message has that and its index as headers.
 */
public final class KafkaSink implements RecordSink {
  private static final String DEFAULT_TOPIC_PREFIX = "sluice.";

  /** No stream's name begins with an underscore. */
  private static final String QUARANTINE = "_rejected";

  /**
   * A broker takes 1 MiB by default, of which the key, the headers and the framing need a little.
   */
  private static final int ENVELOPE = RecordKey.MAX_LENGTH + 1024;

  private static final String TOO_LONG =
      "the record is longer than its Kafka topic takes; the limit is max.message.bytes";

  private final String topicPrefix;
  private final MessageKeys keys;
  private final int maxLineLength;
  private final TopicWriter writer;

  KafkaSink(Builder builder, Function<Map<String, Object>, Producer<byte[], ByteBuffer>> connect) {
    Map<String, Object> settings = builder.producerSettings();
    var config = new ProducerConfig(settings);
    this.topicPrefix = builder.topicPrefix;
    this.keys = builder.key == null ? line -> null : new RecordKey(builder.key);
    long largest =
        Math.min(config.getInt(MAX_REQUEST_SIZE_CONFIG), config.getLong(BUFFER_MEMORY_CONFIG));
    this.maxLineLength = (int) Math.max(1, largest - ENVELOPE);
    this.writer = new TopicWriter(connect.apply(settings), config);
  }

  /** Returns a builder for the cluster at these addresses, such as {@code a:9092,b:9092}. */
  public static Builder to(String bootstrapServers) {
    return new Builder(
        requireNonNull(bootstrapServers, "bootstrapServers"), Map.of(), DEFAULT_TOPIC_PREFIX, null);
  }

  @Override
  public Mono<Void> store(Batch batch) {
    byte[] stream = batch.stream().getBytes(UTF_8);
    TopicWriter.Part rejected =
        part(
            QUARANTINE,
            batch.rejected(),
            entry -> stream,
            batch
                .progress()
                .map(progress -> MessageHeaders.naming(progress.key()))
                .orElse(MessageHeaders.NONE));
    TopicWriter.Part records = part(batch.stream(), batch.records(), keys, numbering(batch));
    return writer
        .write(List.of(rejected, records))
        .flatMap(tooLong -> failIfAny(tooLong.get(1), tooLong.get(0)));
  }

  private TopicWriter.Part part(
      String stream, Ndjson lines, MessageKeys keys, MessageHeaders headers) {
    return new TopicWriter.Part(topicPrefix + stream, lines.count(), lines::lines, keys, headers);
  }

  private static MessageHeaders numbering(Batch batch) {
    return batch
        .progress()
        .map(
            progress ->
                MessageHeaders.numbering(
                    progress.key(), progress.records() - batch.records().count()))
        .orElse(MessageHeaders.NONE);
  }

  private static Mono<Void> failIfAny(BitSet longRecords, BitSet longRejected) {
    return longRecords.isEmpty() && longRejected.isEmpty()
        ? Mono.empty()
        : Mono.error(new LinesTooLongException(TOO_LONG, longRecords, longRejected));
  }

  /** Returns a little less than the producer's {@code max.request.size}. */
  @Override
  public int maxLineLength() {
    return maxLineLength;
  }

  @Override
  public void close() {
    writer.close();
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
