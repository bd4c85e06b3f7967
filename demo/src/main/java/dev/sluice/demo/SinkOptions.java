package dev.sluice.demo;

import dev.sluice.http.sink.FileSink;
import dev.sluice.http.sink.KafkaSink;
import dev.sluice.http.sink.RecordSink;
import dev.sluice.json.select.JsonPath;
import java.io.FileReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for where records go. */
final class SinkOptions {
  @Option(names = "--data", paramLabel = "DIR", description = "Where to store (./sluice-data).")
  Path data = Path.of("sluice-data");

  @Option(
      names = "--segment-size",
      paramLabel = "BYTES",
      converter = ByteSize.class,
      description = "Begin a new file at this size (256MiB).")
  @Nullable Long segmentSize;

  @Option(
      names = "--segment-age",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "Finish a file this long after its first record (never).")
  @Nullable Duration segmentAge;

  @Option(
      names = "--retain-age",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "Delete finished files this long after their last record (never).")
  @Nullable Duration retainAge;

  @Option(
      names = "--retain-size",
      paramLabel = "BYTES",
      converter = ByteSize.class,
      description = "Delete the oldest finished files while all files have more than this (never).")
  @Nullable Long retainSize;

  @Option(
      names = "--max-keys",
      paramLabel = "COUNT",
      description = "How many idempotency keys to remember (50000).")
  @Nullable Integer maxKeys;

  @Option(
      names = "--key-age",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "For how long (24h).")
  @Nullable Duration keyAge;

  @Option(
      names = "--kafka",
      paramLabel = "BOOTSTRAP",
      description = "Store in Kafka instead, at HOST:PORT,...")
  @Nullable String kafka;

  @Option(
      names = "--kafka-properties",
      paramLabel = "FILE",
      description = "The producer's settings.")
  @Nullable Path kafkaProperties;

  @Option(
      names = "--kafka-topic-prefix",
      paramLabel = "PREFIX",
      description = "What comes before a stream's name (sluice.).")
  @Nullable String kafkaTopicPrefix;

  @Option(
      names = "--kafka-key",
      paramLabel = "PATH",
      description = "Key each message by this part of its record.")
  @Nullable String kafkaKey;

  RecordSink open() throws IOException {
    if (kafka != null
        && Stream.of(segmentAge, retainAge, retainSize, maxKeys, keyAge)
            .anyMatch(Objects::nonNull)) {
      throw new IllegalArgumentException(
          "--segment-age, --retain-*, --max-keys and --key-age are for files, and do nothing with --kafka");
    } else if (kafka != null) {
      return openKafka(kafka);
    }
    if (kafkaProperties != null || kafkaTopicPrefix != null || kafkaKey != null) {
      throw new IllegalArgumentException("the --kafka-* flags need --kafka");
    }
    FileSink.Builder sink = FileSink.to(data);
    sink = segmentSize == null ? sink : sink.segmentSize(segmentSize);
    sink = segmentAge == null ? sink : sink.segmentAge(segmentAge);
    sink = retainAge == null ? sink : sink.retainAge(retainAge);
    sink = retainSize == null ? sink : sink.retainSize(retainSize);
    sink = maxKeys == null ? sink : sink.maxKeys(maxKeys);
    sink = keyAge == null ? sink : sink.keyAge(keyAge);
    try {
      return sink.open();
    } catch (AccessDeniedException e) {
      throw new IOException("cannot store in " + e.getFile() + ": permission denied", e);
    } catch (IOException e) {
      throw new IOException("cannot store in " + e.getMessage(), e);
    }
  }

  private RecordSink openKafka(String bootstrap) throws IOException {
    KafkaSink.Builder sink = KafkaSink.to(bootstrap);
    sink = kafkaProperties == null ? sink : sink.properties(read(kafkaProperties));
    sink = kafkaTopicPrefix == null ? sink : sink.topicPrefix(kafkaTopicPrefix);
    sink = kafkaKey == null ? sink : sink.key(JsonPath.compile(kafkaKey));
    try {
      return sink.open();
    } catch (KafkaException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IOException("cannot use Kafka: " + cause.getMessage(), e);
    }
  }

  private static Map<String, String> read(Path file) throws IOException {
    var properties = new Properties();
    try (Reader in = new FileReader(file.toFile(), StandardCharsets.UTF_8)) {
      properties.load(in);
    }
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toMap(name -> name, properties::getProperty));
  }
}
