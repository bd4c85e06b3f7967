package dev.sluice.http.gate.internal.idle;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.handler.codec.http2.Http2StreamChannel;
import io.netty.util.AttributeKey;
import java.util.concurrent.RejectedExecutionException;
import reactor.netty.Connection;
import reactor.netty.ConnectionObserver.State;

/**
 * An HTTP connection, and since when it has been idle. A connection that has yet to send its first
 * request is never idle: its client has waited and not been served.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
public final class IdleTracker {
  /** What {@link #idleSince} gives for a connection that is not idle. */
  public static final long BUSY = Long.MIN_VALUE;

  private static final AttributeKey<IdleTracker> KEY =
      AttributeKey.valueOf(IdleTracker.class, "self");

  private final KeepAlives keepAlives;
  private final Channel socket;
  private final Http1Sequencer http1;

  /** Another thread may choose by this, but only the event loop writes it and decides. */
  private volatile long idleSince = BUSY;

  private boolean listed;
  private int streams;

  private IdleTracker(KeepAlives keepAlives, Channel socket) {
    this.keepAlives = keepAlives;
    this.socket = socket;
    this.http1 = new Http1Sequencer(this, socket);
  }

  /** Starts to follow a socket from which nothing has been read. */
  public static void attach(KeepAlives keepAlives, Channel socket) {
    socket.attr(KEY).set(new IdleTracker(keepAlives, socket));
  }

  public static IdleTracker of(Channel socket) {
    return requireNonNull(socket.attr(KEY).get(), "the connection came through no gate");
  }

  /**
   * Reactor Netty reports CONNECTED after any handshake, CONFIGURED at each request's head, and
   * DISCONNECTING when its handler has ended, whether or not the connection stays.
   */
  public static void observe(Connection subject, State state) {
    Channel channel = subject.channel();
    if (channel instanceof Http2StreamChannel) {
      if (state == State.CONFIGURED) {
        of(channel.parent()).follow(channel);
      }
    } else if (state == State.CONNECTED) {
      of(channel).http1.install();
    } else if (state == State.DISCONNECTING) {
      of(channel).handlerEnded();
    }
  }

  /** Returns what follows the connection for as long as it speaks HTTP/1. */
  public Http1Sequencer http1() {
    return http1;
  }

  /** Returns whether a request has been served, and no byte of another has come. */
  public boolean isIdle() {
    return idleSince != BUSY;
  }

  /** Returns the {@link System#nanoTime} at which it became idle, or {@link #BUSY}. */
  public long idleSince() {
    return idleSince;
  }

  /** Decides on the connection's own thread, where no request can begin meanwhile. */
  public void closeIfIdleSince(long since) {
    onEventLoop(
        () -> {
          if (idleSince == since && socket.isActive()) {
            busy();
            keepAlives.countClosedAsIdle();
            socket.close();
          }
        });
  }

  boolean gateIsShut() {
    return keepAlives.gateIsShut();
  }

  void busy() {
    idleSince = BUSY;
  }

  void idle() {
    idleSince = System.nanoTime();
    if (!listed) {
      listed = true;
      keepAlives.add(this);
      socket.closeFuture().addListener(closed -> keepAlives.remove(this));
    }
  }

  /** A handler that completes after its reply has gone out does so on its own thread. */
  private void handlerEnded() {
    if (socket.eventLoop().inEventLoop()) {
      http1.endExchangeIfDone();
    } else {
      onEventLoop(http1::endExchangeIfDone);
    }
  }

  private void follow(Channel stream) {
    streams++;
    busy();
    stream
        .closeFuture()
        .addListener(
            closed -> {
              if (--streams == 0) {
                idle();
              }
            });
  }

  private void onEventLoop(Runnable task) {
    try {
      socket.eventLoop().execute(task);
    } catch (RejectedExecutionException loopHasEnded) {
      keepAlives.remove(this);
    }
  }
}
