package dev.sluice.http.gate.internal;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.handler.codec.http2.Http2StreamChannel;
import io.netty.util.AttributeKey;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import reactor.netty.Connection;
import reactor.netty.ConnectionObserver.State;
import reactor.netty.http.server.HttpServerRequest;

/**
 * An HTTP connection, and since when it has been idle. A connection that has yet to send its first
 * request is never idle: its client has waited and not been served.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
public final class IdleTracker {
  static final long BUSY = Long.MIN_VALUE;

  private static final AttributeKey<IdleTracker> KEY =
      AttributeKey.valueOf(IdleTracker.class, "self");

  private final Account account;
  private final Channel channel;
  private final Http1Exchanges exchanges;

  /** Written lazily: the monitor only chooses by it, and the event loop decides. */
  private final AtomicLong idleSince = new AtomicLong(BUSY);

  private boolean listed;
  private boolean multiplexed;
  private int streams;

  /** Only the monitor uses this. */
  private boolean warned;

  private IdleTracker(Account account, Channel channel) {
    this.account = account;
    this.channel = channel;
    this.exchanges = new Http1Exchanges(account, this, channel);
  }

  /** Starts to follow a socket from which nothing has been read. */
  public static void attach(Account account, Channel socket) {
    var connection = new IdleTracker(account, socket);
    socket.attr(KEY).set(connection);
    Tap.install(socket.config(), connection);
  }

  public static @Nullable IdleTracker of(Channel socket) {
    return socket.attr(KEY).get();
  }

  /**
   * Reactor Netty reports CONNECTED after any handshake but before it adds the codec, CONFIGURED at
   * each request's head, and DISCONNECTING once its reply is written, whether or not the connection
   * stays.
   */
  public static void observe(Connection subject, State state) {
    if (state != State.CONFIGURED && state != State.DISCONNECTING && state != State.CONNECTED) {
      return;
    }
    Channel channel = subject.channel();
    IdleTracker connection = of(channel);
    if (connection != null) {
      connection.observeSocket(subject, state);
    } else if (state == State.CONFIGURED && channel instanceof Http2StreamChannel) {
      IdleTracker parent = of(channel.parent());
      if (parent != null) {
        parent.follow(channel);
      }
    }
  }

  private void observeSocket(Connection subject, State state) {
    if (state == State.DISCONNECTING) {
      replyEnded();
    } else if (state == State.CONFIGURED && subject instanceof HttpServerRequest request) {
      if (!listed && request.isKeepAlive()) {
        list();
      }
      exchanges.requestBegan(request.requestHeaders());
    } else if (state == State.CONNECTED) {
      exchanges.connected();
    }
  }

  /** A handler that completes after its reply has gone out ends the exchange on its own thread. */
  private void replyEnded() {
    if (channel.eventLoop().inEventLoop()) {
      exchanges.replyEnded();
    } else {
      onEventLoop(exchanges::replyEnded);
    }
  }

  void socketRead(ByteBuf bytes) {
    if (!multiplexed) {
      exchanges.socketRead(bytes);
    }
  }

  private void follow(Channel stream) {
    if (!multiplexed) {
      multiplexed = true;
      exchanges.stop();
    }
    if (!listed) {
      list();
    }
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

  private void list() {
    listed = true;
    account.keptAlive.add(this);
    channel.closeFuture().addListener(closed -> account.keptAlive.remove(this));
  }

  void busy() {
    idleSince.lazySet(BUSY);
  }

  void idle() {
    idleSince.lazySet(System.nanoTime());
  }

  /**
   * Returns whether it is between requests: one has been served, and no byte of another has come.
   */
  public boolean isIdle() {
    return idleSince.get() != BUSY;
  }

  long idleSince() {
    return idleSince.get();
  }

  /** Lets a request that began before the gate shut say, in its reply, that it is the last. */
  void warnIfBusy() {
    if (!warned && idleSince.get() == BUSY) {
      warned = true;
      onEventLoop(exchanges::followClosely);
    }
  }

  /** Decides on the connection's own thread, where no request can begin meanwhile. */
  void closeIfIdleSince(long since) {
    onEventLoop(
        () -> {
          if (idleSince.get() == since && channel.isActive()) {
            busy();
            account.idleClosed.incrementAndGet();
            channel.close();
          }
        });
  }

  private void onEventLoop(Runnable task) {
    try {
      channel.eventLoop().execute(task);
    } catch (RejectedExecutionException loopHasEnded) {
      account.keptAlive.remove(this);
    }
  }
}
