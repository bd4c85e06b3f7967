package dev.sluice.http.gate.internal;

import io.netty.channel.Channel;
import io.netty.handler.codec.http2.Http2StreamChannel;
import io.netty.util.AttributeKey;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import reactor.netty.Connection;
import reactor.netty.ConnectionObserver.State;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;

/**
 * Closes a connection that has not sent the head of a request in time. The gate never closes one
 * that is yet to be served, so on a server with no deadlines, silent sockets could hold it shut for
 * ever.
 */
public record FirstRequestTimeout(Duration timeout) {
  public static final Duration DEFAULT = Duration.ofSeconds(10);

  private static final AttributeKey<Future<?>> CLOSING =
      AttributeKey.valueOf(FirstRequestTimeout.class, "closing");

  public FirstRequestTimeout {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("firstRequestTimeout must be positive, but is " + timeout);
    }
  }

  public HttpServer apply(HttpServer server) {
    return server
        .doOnChannelInit((observer, socket, remote) -> start(socket))
        .childObserve(FirstRequestTimeout::observe);
  }

  /** Under h2c the initialiser can run twice. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
  private void start(Channel socket) {
    if (!socket.hasAttr(CLOSING)) {
      Runnable close = socket::close;
      Future<?> closing =
          socket
              .eventLoop()
              .schedule(close, TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
      socket.attr(CLOSING).set(closing);
      socket.closeFuture().addListener(closed -> closing.cancel(false));
    }
  }

  private static void observe(Connection subject, State state) {
    if (state == State.CONFIGURED && subject instanceof HttpServerRequest) {
      Channel channel = subject.channel();
      Channel socket = channel instanceof Http2StreamChannel ? channel.parent() : channel;
      Future<?> closing = socket.attr(CLOSING).get();
      if (closing != null) {
        closing.cancel(false);
      }
    }
  }
}
