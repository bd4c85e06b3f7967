package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class KafkaTest extends Lab {
  private static final String IMPATIENT =
      "max.block.ms=1000\nrequest.timeout.ms=1000\ndelivery.timeout.ms=2000\n";

  @Test
  @Timeout(300)
  void twoNodesLoseNothingAcknowledgedWhenTheBrokerIsStoppedAndRestarted() throws Exception {
    int port = freePort();
    String address = "127.0.0.1:" + port;
    List<String> brokerCommand = Broker.command(folder, port, freePort());
    Child broker = start(brokerCommand);
    Files.writeString(folder.resolve("producer"), IMPATIENT);
    String[] flags = {"--kafka", address, "--kafka-properties", "producer", "--kafka-key", "/user"};
    Server plain = serve(flags);
    main = Watched.class;
    jvmOptions.addAll(Watched.JVM_OPTIONS);
    Server watched = serve(flags);
    List<Server> nodes = List.of(plain, watched);
    createTopics(address, Map.of("sluice.mixed", 20_000, "sluice._rejected", 100_000));
    Set<Integer> acknowledged;
    try (var senders = new Senders()) {
      for (Server node : nodes) {
        Child.await(() -> post(node.url() + "/ingest/warm-up", "1").statusCode() == 200);
        senders.start(node.url() + "/ingest/orders", 50);
        senders.start(node.url() + "/ingest/orders", 500);
      }
      senders.awaitMore(3000);

      broker.process.destroy();
      broker.exitCode();
      for (Server node : nodes) {
        assertThat(post(node.url() + "/ingest/orders-2", "1").statusCode()).isEqualTo(503);
        assertThat(get(node.adminUrl() + "/ready").statusCode()).isEqualTo(503);
      }
      Child.await(() -> senders.unavailable.get() > 0);
      start(brokerCommand);

      senders.awaitMore(3000);
      senders.stop();
      acknowledged = senders.acknowledged;
    }
    String tooLongForTheProducer = "\"" + "x".repeat(1 << 20) + "\"";
    String tooLongForTheTopic = "\"" + "y".repeat(50_000) + "\"";
    String ordinary = "\"" + "z".repeat(20) + "\"";
    String mixed =
        String.join(
            "\n",
            "{}",
            "oops",
            tooLongForTheProducer,
            tooLongForTheTopic,
            "[]",
            ordinary,
            tooLongForTheTopic,
            ordinary);
    for (Server node : nodes) {
      Child.await(() -> post(node.url() + "/ingest/mixed", "1").statusCode() == 200);
      Child.await(() -> post(node.url() + "/ingest/mixed", "oops").statusCode() == 422);
      assertThat(post(node.url() + "/ingest/mixed", mixed).body())
          .startsWith("{\"accepted\":4,\"rejected\":4,")
          .contains("max.request.size", "max.message.bytes");
    }

    List<ConsumerRecord<String, String>> orders = readAll(address, "sluice.orders");
    Set<Integer> stored =
        orders.stream().map(m -> Senders.idOf(m.value())).collect(Collectors.toSet());
    assertThat(acknowledged.stream().filter(id -> !stored.contains(id))).isEmpty();
    assertThat(orders).allMatch(m -> m.value().contains("\"user\":\"" + m.key() + "\""));
    assertThat(readAll(address, "sluice._rejected"))
        .allMatch(m -> m.key().equals("mixed"))
        .anyMatch(m -> m.value().contains("\"text\":\"oops\""))
        .anyMatch(m -> m.value().contains("y".repeat(50_000)))
        .anyMatch(m -> m.value().endsWith("max.request.size\"}"));
    assertThat(readAll(address, "sluice.mixed"))
        .map(ConsumerRecord::value)
        .filteredOn(value -> !value.equals("1"))
        .containsExactly("{}", "[]", ordinary, ordinary, "{}", "[]", ordinary, ordinary);
    Watched.Reports.assertOnlyThoseOnPurpose(watched.child());
    assertThat(folder.resolve("sluice-data")).doesNotExist();
  }

  @Test
  void settingsThatWouldBreakThePromiseAreRefused() throws Exception {
    Files.writeString(folder.resolve("producer"), "acks=1");

    Child child =
        sluice("serve", "--kafka", "127.0.0.1:" + freePort(), "--kafka-properties", "producer");

    assertThat(child.exitCode()).isEqualTo(2);
    assertThat(child.err()).contains("a receipt needs acks=all");
  }

  private static void createTopics(String address, Map<String, Integer> longestMessages)
      throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
      var topics = new ArrayList<NewTopic>();
      longestMessages.forEach(
          (name, bytes) ->
              topics.add(
                  new NewTopic(name, 1, (short) 1)
                      .configs(Map.of("max.message.bytes", bytes.toString()))));
      admin.createTopics(topics).all().get();
    }
  }

  private static List<ConsumerRecord<String, String>> readAll(String address, String topic) {
    var text = new StringDeserializer();
    try (var consumer = new KafkaConsumer<>(Map.of("bootstrap.servers", address), text, text)) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(p -> new TopicPartition(topic, p.partition()))
              .toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      var messages = new ArrayList<ConsumerRecord<String, String>>();
      while (partitions.stream().anyMatch(p -> consumer.position(p) < ends.get(p))) {
        consumer.poll(Duration.ofMillis(100)).forEach(messages::add);
      }
      return messages;
    }
  }
}
