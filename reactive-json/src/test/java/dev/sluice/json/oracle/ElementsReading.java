package dev.sluice.json.oracle;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.flux.JsonFlux;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Signal;
import reactor.core.publisher.Sinks;

/** Requests a few items at a time of {@link JsonFlux#elements}, and sometimes cancels. */
final class ElementsReading implements Reading {
  private final Sinks.Many<ByteBuffer> source = Sinks.many().multicast().directBestEffort();

  /** Read outside Reactor's callbacks, where a failure would become just another signal. */
  private final Queue<Signal<JsonRecord>> signals = new ArrayDeque<>();

  private final BaseSubscriber<JsonRecord> subscriber = new Collector();
  private final Records records;
  private final Feed feed;
  private final Random random;
  private final Log log;

  private int requested;

  ElementsReading(Records records, Feed feed, Random random, Log log) {
    this.records = records;
    this.feed = feed;
    this.random = random;
    this.log = log;
    JsonFlux.elements(source.asFlux(), records.options()).subscribe(subscriber);
  }

  @Override
  public boolean advance() {
    Signal<JsonRecord> signal = signals.poll();
    if (signal != null) {
      return take(signal);
    } else if (random.nextInt(20_000) == 0) {
      subscriber.cancel();
      return false;
    } else if (requested == 0) {
      requested = 1 + random.nextInt(5);
      subscriber.request(requested);
    } else if (feed.hasEnded()) {
      throw new AssertionError("no signal, with demand, after the end of the input");
    } else {
      feed.give(
          chunk -> source.tryEmitNext(chunk).orThrow(),
          () -> source.tryEmitComplete().orThrow(),
          log);
    }
    return true;
  }

  private boolean take(Signal<JsonRecord> signal) {
    if (signal.isOnNext()) {
      requested--;
      records.take(signal.get(), log);
    } else if (signal.isOnComplete()) {
      log.note("onComplete", true);
    } else if (signal.getThrowable() instanceof JsonException e) {
      log.error("onError", e);
    } else {
      throw new AssertionError(signal.getThrowable());
    }
    return signal.isOnNext();
  }

  private final class Collector extends BaseSubscriber<JsonRecord> {
    @Override
    protected void hookOnSubscribe(Subscription subscription) {}

    @Override
    protected void hookOnNext(JsonRecord record) {
      signals.add(Signal.next(record));
    }

    @Override
    protected void hookOnError(Throwable error) {
      signals.add(Signal.error(error));
    }

    @Override
    protected void hookOnComplete() {
      signals.add(Signal.complete());
    }
  }
}
