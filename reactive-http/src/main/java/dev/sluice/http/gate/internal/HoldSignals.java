package dev.sluice.http.gate.internal;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * A gate's outside signals, followed for as long as it has a listener. Taking a signal never
 * blocks, so its sender may hold locks of its own.
 */
final class HoldSignals {
  private static final Logger log = Loggers.getLogger(GateSettings.LOGGER);

  private final List<Publisher<Boolean>> signals;
  private final Disposable.Swap subscriptions = Disposables.swap();
  private volatile AtomicInteger holding = new AtomicInteger();
  private int followers;

  HoldSignals(List<Publisher<Boolean>> signals) {
    this.signals = signals;
  }

  boolean isHeld() {
    return holding.get() > 0;
  }

  synchronized void follow(Runnable onChange) {
    if (followers++ == 0) {
      var count = new AtomicInteger();
      holding = count;
      subscriptions.update(
          Disposables.composite(signals.stream().map(s -> subscribe(s, count, onChange)).toList()));
    }
  }

  synchronized void unfollow() {
    if (--followers == 0) {
      subscriptions.update(Disposables.disposed());
      holding = new AtomicInteger();
    }
  }

  private static Disposable subscribe(
      Publisher<Boolean> signal, AtomicInteger count, Runnable onChange) {
    var last = new AtomicBoolean();
    return Flux.from(signal)
        .doOnError(e -> log.error("A signal failed, and no longer holds the gate shut", e))
        .onErrorReturn(false)
        .subscribe(
            held -> {
              if (last.compareAndSet(!held, held)) {
                count.addAndGet(held ? 1 : -1);
                onChange.run();
              }
            });
  }
}
