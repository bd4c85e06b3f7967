package dev.sluice.json.internal.operator;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxOperator;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Feeds chunks to a {@link Decoder} and emits its items on demand.
 *
 * <p>Each chunk goes to the feeder during {@code onNext}, even if it is no longer wanted, and is
 * never kept or discarded. One is requested only when there is demand and the decoder has run dry.
 *
 * @param <C> a chunk
 * @param <T> an item
 */
final class FluxDecode<C, T> extends FluxOperator<C, T> {
  private final BiConsumer<C, Consumer<ByteBuffer>> feeder;
  private final Supplier<Decoder<T>> decoders;

  FluxDecode(
      Publisher<? extends C> chunks,
      BiConsumer<C, Consumer<ByteBuffer>> feeder,
      Supplier<Decoder<T>> decoders) {
    super(Flux.from(requireNonNull(chunks, "bytes")));
    this.feeder = feeder;
    this.decoders = decoders;
  }

  @Override
  public void subscribe(CoreSubscriber<? super T> actual) {
    source.subscribe(new DecodeSubscriber<>(actual, feeder, decoders.get()));
  }

  private static final class DecodeSubscriber<C, T> implements CoreSubscriber<C>, Subscription {
    private final CoreSubscriber<? super T> actual;
    private final BiConsumer<C, Consumer<ByteBuffer>> feeder;
    private final Decoder<T> decoder;
    private final AtomicLong requested = new AtomicLong();
    private final AtomicInteger drains = new AtomicInteger();
    private Subscription upstream = Operators.emptySubscription();

    /** While this is set the decoder belongs to {@code onNext}, and otherwise to the drain loop. */
    private volatile boolean awaitingChunk;

    private volatile boolean upstreamDone;
    private volatile @Nullable Throwable error;
    private volatile boolean stopped;

    /** An item taken ahead of demand, to learn whether a terminal signal is next instead. */
    private @Nullable T ahead;

    DecodeSubscriber(
        CoreSubscriber<? super T> actual,
        BiConsumer<C, Consumer<ByteBuffer>> feeder,
        Decoder<T> decoder) {
      this.actual = actual;
      this.feeder = feeder;
      this.decoder = decoder;
    }

    @Override
    public Context currentContext() {
      return actual.currentContext();
    }

    @Override
    public void onSubscribe(Subscription subscription) {
      upstream = subscription;
      actual.onSubscribe(this);
    }

    @Override
    public void onNext(C chunk) {
      if (stopped || upstreamDone) {
        feeder.accept(chunk, unwanted -> {});
        return;
      }
      if (!awaitingChunk) {
        feeder.accept(chunk, unwanted -> {});
        fail(Exceptions.failWithOverflow("the source sent a buffer that was not requested"));
        return;
      }
      try {
        feeder.accept(chunk, decoder.feed());
      } catch (RuntimeException e) {
        fail(e);
        return;
      }
      awaitingChunk = false;
      drain();
    }

    private void fail(Throwable cause) {
      onError(Operators.onOperatorError(upstream, cause, currentContext()));
    }

    @Override
    public void onError(Throwable cause) {
      if (upstreamDone) {
        Operators.onErrorDropped(cause, currentContext());
        return;
      }
      error = cause;
      onComplete();
    }

    @Override
    public void onComplete() {
      upstreamDone = true;
      drain();
    }

    @Override
    public void request(long count) {
      if (Operators.validate(count)) {
        requested.accumulateAndGet(count, Operators::addCap);
        drain();
      }
    }

    @Override
    public void cancel() {
      stopped = true;
      upstream.cancel();
      drain();
    }

    private void drain() {
      if (drains.getAndIncrement() != 0) {
        return;
      }
      int missed = 1;
      do {
        // Read first: once upstream is done, every chunk that it sent has been fed.
        boolean done = upstreamDone;
        if (!stopped && (done || !awaitingChunk)) {
          emit(done);
        }
        if (stopped && ahead != null) {
          Operators.onDiscard(ahead, currentContext());
          ahead = null;
        }
        missed = drains.addAndGet(-missed);
      } while (missed != 0);
    }

    private void emit(boolean done) {
      Throwable upstreamError = done ? error : null;
      if (done && upstreamError == null) {
        decoder.endOfInput().run();
      }
      long demand = requested.get();
      long emitted = 0;
      T item = ahead;
      ahead = null;
      while ((item != null || (item = poll()) != null) && emitted < demand && !stopped) {
        actual.onNext(item);
        emitted++;
        item = null;
      }
      ahead = item;
      if (demand != Long.MAX_VALUE) {
        demand = requested.addAndGet(-emitted);
      }
      if (item != null || stopped) {
        return;
      }
      if (decoder.finished().getAsBoolean()) {
        upstream.cancel();
        terminate(null);
      } else if (done) {
        terminate(upstreamError);
      } else if (demand > 0) {
        awaitingChunk = true;
        upstream.request(1);
      }
    }

    private @Nullable T poll() {
      if (stopped) {
        return null;
      }
      try {
        return decoder.poll().get();
      } catch (RuntimeException e) {
        terminate(Operators.onOperatorError(upstream, e, currentContext()));
        return null;
      }
    }

    private void terminate(@Nullable Throwable cause) {
      stopped = true;
      if (cause == null) {
        actual.onComplete();
      } else {
        actual.onError(cause);
      }
    }
  }
}
