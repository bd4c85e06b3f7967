package dev.sluice.http.sink.internal.kafka;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.producer.Producer;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/**
 * Waits for the producer to find a topic, which for a missing one takes {@code max.block.ms}. All
 * of a topic's batches share one wait, on threads that batches for other topics do not need.
 */
final class TopicFinder {
  private final Producer<?, ?> producer;
  private final Scheduler threads;
  private final Map<String, Mono<Void>> searches = new ConcurrentHashMap<>();

  TopicFinder(Producer<?, ?> producer, Scheduler threads) {
    this.producer = producer;
    this.threads = threads;
  }

  /** Completes at once if the topic has been found before. */
  Mono<Void> find(KafkaTopic topic) {
    return Mono.defer(() -> searches.computeIfAbsent(topic.name(), name -> search(topic)));
  }

  /** Has the next batch look again, for the topic may have been deleted. */
  void forget(KafkaTopic topic) {
    searches.remove(topic.name());
  }

  private Mono<Void> search(KafkaTopic topic) {
    return Mono.fromCallable(() -> producer.partitionsFor(topic.name()))
        .subscribeOn(threads)
        .doOnError(missing -> forget(topic))
        .then()
        .cache();
  }
}
