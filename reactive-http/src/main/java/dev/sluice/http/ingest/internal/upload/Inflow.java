package dev.sluice.http.ingest.internal.upload;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;

/**
 * The bytes that have come off a channel and wait to be read. It lives on the channel's event loop.
 *
 * <p>It pauses the channel itself rather than through demand, because Reactor Netty reads on until
 * it has 32 buffers in hand. This way a paused upload holds at most one socket read.
 */
public final class Inflow {
  /** The most that Netty takes from a socket at once, and HTTP/2's initial window. */
  public static final int LARGEST_READ = 64 << 10;

  private final Channel channel;
  private final Flux<ByteBuf> source;
  private final boolean ownsChannel;
  private final Deque<ByteBuf> arrived = new ArrayDeque<>(2);
  private final Disposable.Swap subscription = Disposables.swap();
  private boolean ended;
  private boolean paused;
  private boolean closed;
  private @Nullable Throwable failure;

  private Inflow(Channel channel, Flux<ByteBuf> source, boolean ownsChannel) {
    this.channel = channel;
    this.source = source;
    this.ownsChannel = ownsChannel;
  }

  /** What a connection or an HTTP/2 stream receives. */
  public static Inflow of(Channel channel, Flux<ByteBuf> received) {
    return new Inflow(channel, received, /* ownsChannel= */ true);
  }

  /** One datagram, which must not pause the channel that it shares with the others. */
  public static Inflow ofDatagram(Channel channel, Flux<ByteBuf> lines) {
    return new Inflow(channel, lines, /* ownsChannel= */ false);
  }

  public Channel channel() {
    return channel;
  }

  public void start(Runnable onChange) {
    subscription.update(
        source.subscribe(
            bytes -> {
              if (bytes.isReadable() && !closed) {
                arrived.add(bytes.retainedSlice());
                onChange.run();
              }
            },
            error -> {
              failure = error;
              end(onChange);
            },
            () -> end(onChange)));
    // Reactor Netty switches reading on after it has delivered what came early.
    setPaused(paused);
  }

  private void end(Runnable onChange) {
    setPaused(false);
    ended = true;
    if (!closed) {
      onChange.run();
    }
  }

  /** Whether {@link #poll} has bytes, or the end, to give. */
  boolean isReady() {
    return ended || !arrived.isEmpty();
  }

  /** Returns the next bytes for the caller to release, or null at the end. */
  @Nullable ByteBuf poll() {
    return arrived.poll();
  }

  /** What ended the input early, if anything did. */
  @Nullable Throwable failure() {
    return failure;
  }

  /** After the end the channel is the next request's, and is left alone. */
  void setPaused(boolean pause) {
    if (ownsChannel && !ended && (pause || paused)) {
      paused = pause;
      channel.config().setAutoRead(!pause);
    }
  }

  /** Nothing more is reported, not even what unpausing delivers. */
  public void close() {
    closed = true;
    setPaused(false);
    subscription.dispose();
    arrived.forEach(ByteBuf::release);
    arrived.clear();
  }
}
