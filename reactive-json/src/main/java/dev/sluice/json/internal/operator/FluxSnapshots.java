package dev.sluice.json.internal.operator;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonOptions;
import dev.sluice.json.internal.snapshot.Snapshot;
import dev.sluice.json.internal.walk.NamedQuery;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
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
 * Answers each request with the latest snapshot. Unlike {@link FluxDecode} it takes chunks without
 * demand, and stops only while a final snapshot waits.
 */
public final class FluxSnapshots extends FluxOperator<ByteBuffer, Snapshot> {
  /**
   * Without demand, input is read once this much has gathered. Tiny chunks cost far more one by
   * one.
   */
  private static final int BATCH = 4 << 10;

  private final JsonOptions options;
  private final NamedQuery path;

  public FluxSnapshots(Publisher<ByteBuffer> bytes, JsonOptions options, NamedQuery path) {
    super(Flux.from(requireNonNull(bytes, "bytes")));
    this.options = options;
    this.path = path;
  }

  @Override
  public void subscribe(CoreSubscriber<? super Snapshot> actual) {
    source.subscribe(new SnapshotsSubscriber(actual, Decoder.snapshots(options, path)));
  }

  private static final class SnapshotsSubscriber
      implements CoreSubscriber<ByteBuffer>, Subscription {
    private final CoreSubscriber<? super Snapshot> actual;

    /**
     * A chunk may come while a request is being answered, so this is locked, and guards {@link
     * #unread}.
     */
    private final Decoder<Snapshot> decoder;

    private final AtomicLong requested = new AtomicLong();
    private final AtomicInteger drains = new AtomicInteger();

    private Subscription upstream = Operators.emptySubscription();
    private long unread;
    private volatile boolean awaitingChunk;
    private volatile boolean upstreamDone;
    private volatile @Nullable Throwable upstreamError;
    private volatile boolean stopped;

    // The drain loop's own.
    private @Nullable Snapshot latest;
    private @Nullable Throwable failure;

    SnapshotsSubscriber(CoreSubscriber<? super Snapshot> actual, Decoder<Snapshot> decoder) {
      this.actual = actual;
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
      drain();
    }

    @Override
    public void onNext(ByteBuffer chunk) {
      if (stopped || upstreamDone) {
        return;
      } else if (!awaitingChunk) {
        upstream.cancel();
        onError(Exceptions.failWithOverflow("the source sent a buffer that was not requested"));
        return;
      }
      synchronized (decoder) {
        unread += chunk.remaining();
        decoder.feed().accept(chunk.duplicate());
      }
      awaitingChunk = false;
      drain();
    }

    @Override
    public void onError(Throwable cause) {
      upstreamError = cause;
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
    }

    private void drain() {
      if (drains.getAndIncrement() == 0) {
        for (int missed = 1; missed != 0; missed = drains.addAndGet(-missed)) {
          // Read first: once upstream is done or has answered, every chunk that it sent has been
          // fed.
          step(upstreamDone, !awaitingChunk);
        }
      }
    }

    private void step(boolean done, boolean answered) {
      while (!stopped) {
        long demand = requested.get();
        Snapshot next = refresh(done, demand > 0);
        if (next == null || demand == 0) {
          break;
        }
        latest = null;
        if (demand != Long.MAX_VALUE) {
          requested.decrementAndGet();
        }
        actual.onNext(next);
      }
      if (stopped) {
        return;
      } else if (latest == null && (done || failure != null)) {
        terminate(failure != null ? failure : upstreamError);
      } else if (answered && !done && !mustWait()) {
        awaitingChunk = true;
        upstream.request(1);
      }
    }

    /** Whether nothing may take the place of the latest snapshot. */
    private boolean mustWait() {
      return failure != null || (latest != null && latest.isFinal());
    }

    private @Nullable Snapshot refresh(boolean done, boolean wanted) {
      if (mustWait()) {
        return latest;
      }
      try {
        synchronized (decoder) {
          if (done && upstreamError == null) {
            decoder.endOfInput().run();
          }
          if (done || wanted || unread >= BATCH) {
            Snapshot newer = decoder.poll().get();
            latest = newer != null ? newer : latest;
            unread = mustWait() ? BATCH : 0; // Reading stops at the end of a value.
          }
        }
      } catch (RuntimeException e) {
        failure = Operators.onOperatorError(upstream, e, currentContext());
      }
      return latest;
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
