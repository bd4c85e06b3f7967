package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
    List<Server> nodes = List.of(serve(flags), serve(flags));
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
    String tooLongForKafka = "\"" + "x".repeat(1 << 20) + "\"";
    for (Server node : nodes) {
      String url = node.url() + "/ingest/mixed";
      Child.await(
          () ->
              post(url, "{}\noops\n" + tooLongForKafka)
                  .body()
                  .contains("\"accepted\":1,\"rejected\":2"));
    }

    List<ConsumerRecord<String, String>> orders = readAll(address, "sluice.orders");
    Set<Integer> stored =
        orders.stream().map(m -> Senders.idOf(m.value())).collect(Collectors.toSet());
    assertThat(acknowledged.stream().filter(id -> !stored.contains(id))).isEmpty();
    assertThat(orders).allMatch(m -> m.value().contains("\"user\":\"" + m.key() + "\""));
    assertThat(readAll(address, "sluice._rejected"))
        .allMatch(m -> m.key().equals("mixed"))
        .anyMatch(m -> m.value().contains("\"text\":\"oops\""));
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
