package dev.sluice.http.gate;

import io.netty.channel.Channel;
import io.netty.handler.codec.http2.Http2StreamChannel;
import io.netty.util.AttributeKey;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import reactor.netty.Connection;
import reactor.netty.ConnectionObserver.State;
import reactor.netty.http.server.HttpServerRequest;

/**
 * An HTTP connection that has carried a request, and since when it has been idle. A connection that
 * has yet to send its first request is never idle: its client has waited and not been served.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
final class KeptAlive {
  static final long BUSY = Long.MIN_VALUE;

  private static final AttributeKey<KeptAlive> KEY = AttributeKey.valueOf(KeptAlive.class, "self");

  private final Account account;
  private final Channel channel;

  /** Written lazily: the keeper only chooses by it, and the event loop decides. */
  private final AtomicLong idleSince = new AtomicLong(BUSY);

  private boolean listed;
  private int streams;

  private KeptAlive(Account account, Channel channel) {
    this.account = account;
    this.channel = channel;
  }

  /** Starts to follow a connection at its first request, when its protocol is known. */
  static void observe(Account account, Connection connection, State state) {
    if (state != State.CONFIGURED) {
      return;
    }
    Channel channel = connection.channel();
    if (channel.hasAttr(KEY) || !(connection instanceof HttpServerRequest request)) {
      return;
    }
    if (channel instanceof Http2StreamChannel) {
      of(account, channel.parent()).follow(channel);
    } else if (request.isKeepAlive()) {
      Http1Exchanges.install(account, of(account, channel), channel.pipeline());
    }
  }

  private static KeptAlive of(Account account, Channel channel) {
    KeptAlive known = channel.attr(KEY).get();
    if (known == null) {
      known = new KeptAlive(account, channel);
      channel.attr(KEY).set(known);
    }
    return known;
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

  void busy() {
    idleSince.lazySet(BUSY);
  }

  void idle() {
    idleSince.lazySet(System.nanoTime());
    if (!listed && channel.isActive()) {
      listed = true;
      account.keptAlive.add(this);
      channel.closeFuture().addListener(closed -> account.keptAlive.remove(this));
    }
  }

  long idleSince() {
    return idleSince.get();
  }

  /** Decides on the connection's own thread, where no request can begin meanwhile. */
  void closeIfIdleSince(long since) {
    try {
      channel
          .eventLoop()
          .execute(
              () -> {
                if (idleSince.get() == since && channel.isActive()) {
                  busy();
                  account.idleClosed.incrementAndGet();
                  channel.close();
                }
              });
    } catch (RejectedExecutionException loopHasEnded) {
      account.keptAlive.remove(this);
    }
  }
}
