package dev.sluice.http.server.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One server's connections, each visited at a steady beat on its own event loop.
 *
 * <p>Deadlines are counted in visits rather than read off a clock. So a request sets no timer, and
 * time in which the event loop or the whole process stood still is charged to no client.
 */
public final class ConnectionRegistry {
  private static final long SHORTEST_BEAT = Duration.ofMillis(5).toNanos();
  private static final long LONGEST_BEAT = Duration.ofMillis(250).toNanos();
  private static final int BEATS_PER_DEADLINE = 20;
  private static final Duration DRAIN_CHECK = Duration.ofMillis(10);

  private final long beat;
  private final Map<EventLoop, Loop> loops = new ConcurrentHashMap<>();
  private final AtomicInteger connections = new AtomicInteger();
  private volatile boolean draining;
  private volatile boolean ended;

  public ConnectionRegistry(Deadlines deadlines) {
    long wanted = deadlines.shortest().toNanos() / BEATS_PER_DEADLINE;
    this.beat = Math.max(SHORTEST_BEAT, Math.min(LONGEST_BEAT, wanted));
  }

  /** Puts a connection on the list of the event loop that calls this. */
  void watch(EventLoop loop, Watchdog watchdog) {
    connections.incrementAndGet();
    loops.computeIfAbsent(loop, Loop::new).watchdogs.add(watchdog);
    if (ended) {
      loop.execute(watchdog::cut); // Accepted before the listener closed, and set up only now.
    }
  }

  void forget(EventLoop loop, Watchdog watchdog) {
    Loop own = loops.get(loop);
    if (own != null) {
      own.watchdogs.remove(watchdog);
    }
    connections.decrementAndGet();
  }

  public boolean isDraining() {
    return draining;
  }

  public void beginDraining() {
    draining = true;
  }

  /** Completes when no connection is left, having cut those that outlast the timeout. */
  public Mono<Void> drain(Duration timeout) {
    Mono<Void> empty = Flux.interval(DRAIN_CHECK).any(tick -> connections.get() == 0).then();
    return onEach(Watchdog::drain)
        .then(empty)
        .timeout(timeout, Mono.empty())
        .then(Mono.fromRunnable(() -> ended = true))
        .then(onEach(Watchdog::cut));
  }

  private Mono<Void> onEach(Consumer<Watchdog> action) {
    return Flux.defer(() -> Flux.fromIterable(loops.values()))
        .filter(each -> !each.loop.isShuttingDown())
        .flatMap(each -> each.onEach(action))
        .then();
  }

  /** The connections of one event loop, touched only from it. */
  private final class Loop {
    final EventLoop loop;
    final Set<Watchdog> watchdogs = new HashSet<>();
    private final Future<?> timer;

    Loop(EventLoop loop) {
      this.loop = loop;
      this.timer = loop.scheduleWithFixedDelay(this::visit, beat, beat, NANOSECONDS);
    }

    private void visit() {
      if (ended) {
        timer.cancel(false);
      }
      forEach(watchdog -> watchdog.visit(beat));
    }

    Mono<Void> onEach(Consumer<Watchdog> action) {
      return Mono.create(
          done -> loop.submit(() -> forEach(action)).addListener(ran -> done.success()));
    }

    private void forEach(Consumer<Watchdog> action) {
      List.copyOf(watchdogs).forEach(action); // A copy, because closing one removes it.
    }
  }
}
