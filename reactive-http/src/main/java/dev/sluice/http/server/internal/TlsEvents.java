package dev.sluice.http.server.internal;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProtocols;
import java.nio.channels.ClosedChannelException;
import reactor.netty.NettyPipeline;

/** Reports a connection's failed handshake, and the end of its input that TLS announces. */
public final class TlsEvents extends PeerErrors.Tls {
  private final SslHandler tls;
  private final Watchdog watchdog;

  private TlsEvents(SslHandler tls, Watchdog watchdog) {
    this.tls = tls;
    this.watchdog = watchdog;
  }

  public static void install(Channel socket, HandshakeFailures failures) {
    SslHandler tls = requireNonNull(socket.pipeline().get(SslHandler.class), "no SslHandler");
    Watchdog watchdog = Watchdog.of(socket);
    Pipelines.addBefore(socket, NettyPipeline.H2OrHttp11Codec, new TlsEvents(tls, watchdog));
    tls.handshakeFuture()
        .addListener(
            handshake -> {
              // A health check that connects and leaves has begun no handshake.
              boolean onlyConnected =
                  handshake.cause() instanceof ClosedChannelException
                      && !watchdog.hasReadAnything();
              if (!handshake.isSuccess() && !onlyConnected) {
                failures.record(socket, handshake.cause());
              }
            });
  }

  /**
   * Only since TLS 1.3 does {@code close_notify} leave the other direction open (RFC 8446, 6.1).
   */
  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
    boolean halfCloses =
        event instanceof SslCloseCompletionEvent closeNotify
            && closeNotify.isSuccess()
            && tls.engine().getSession().getProtocol().equals(SslProtocols.TLS_v1_3);
    if (!halfCloses || !watchdog.outlastsInput()) {
      super.userEventTriggered(ctx, event);
    }
  }
}
