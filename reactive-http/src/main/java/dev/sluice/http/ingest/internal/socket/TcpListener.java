package dev.sluice.http.ingest.internal.socket;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.GateState;
import dev.sluice.http.internal.RequestChannels;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.AttributeKey;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLSessionContext;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.netty.ChannelBindException;
import reactor.netty.DisposableServer;
import reactor.netty.NettyInbound;
import reactor.netty.tcp.SslProvider;
import reactor.netty.tcp.TcpServer;

/** Takes bare lines over TCP or TLS. */
public final class TcpListener implements Listening {
  /** When a peer closes, Netty reads all that the kernel holds, paused or not. */
  private static final int SOCKET_BUFFER = 256 << 10;

  /** Past the seven days that RFC 8446 allows a ticket (section 4.6.1). */
  private static final int TOO_LONG_FOR_A_TICKET = (int) Duration.ofDays(8).toSeconds();

  private static final Duration PAUSE = Duration.ofMillis(250);
  private static final Duration DRAIN_TIMEOUT = Duration.ofSeconds(5);

  private static final AttributeKey<TcpConnection> CONNECTION =
      AttributeKey.valueOf(TcpListener.class, "connection");

  private final LineIntake intake;
  private final Duration idleTimeout;
  private final @Nullable AcceptGate gate;
  private final Set<Channel> channels = ConcurrentHashMap.newKeySet();
  private final DisposableServer server;
  private volatile boolean closed;

  /**
   * Binds the server. A silent sender is closed after the time-out; with a gate, only when it is
   * full.
   */
  public TcpListener(
      LineIntake intake, TcpServer unbound, Duration idleTimeout, @Nullable AcceptGate gate)
      throws IOException {
    this.intake = intake;
    this.idleTimeout = idleTimeout;
    this.gate = gate;
    SslProvider tls = unbound.configuration().sslProvider();
    if (tls != null) {
      sendNoSessionTickets(tls);
    }
    try {
      this.server =
          unbound
              .childOption(ChannelOption.SO_RCVBUF, SOCKET_BUFFER)
              .doOnChannelInit((observer, channel, remote) -> accepted(channel))
              .handle((in, out) -> read(in))
              .bindNow();
    } catch (ChannelBindException e) {
      throw BindFailure.explain(e, ServerSocketChannel.open());
    }
  }

  /**
   * TLS 1.3 sends a ticket after the handshake, which a shipper never reads. Closing a socket with
   * unread bytes resets it, and the shipper's system then drops all that it has yet to send. The
   * JDK has no switch for tickets, but issues none for a session that would outlive one.
   */
  private static void sendNoSessionTickets(SslProvider tls) {
    SSLSessionContext sessions = tls.getSslContext().sessionContext();
    if (sessions != null) {
      sessions.setSessionTimeout(TOO_LONG_FOR_A_TICKET);
      sessions.setSessionCacheSize(1); // So that none is in fact kept for that long.
    }
  }

  private void accepted(Channel channel) {
    var connection = new TcpConnection(intake, channel);
    channel.attr(CONNECTION).set(connection);
    SslHandler tls = channel.pipeline().get(SslHandler.class);
    if (tls != null) {
      connection.watch(tls);
    }
    channels.add(channel);
    channel.closeFuture().addListener(done -> channels.remove(channel));
    if (closed) {
      connection.cutOff();
    }
  }

  private Mono<Void> read(NettyInbound inbound) {
    Channel channel = RequestChannels.channelOf(inbound);
    TcpConnection connection = channel.attr(CONNECTION).get();
    channel
        .pipeline()
        .addFirst(
            new IdleTimeout(
                idleTimeout, () -> gate == null || isFull(gate), connection::dropAsIdle));
    return connection.read(inbound);
  }

  /** A gate that is held for want of memory would gain nothing by a close. */
  private static boolean isFull(AcceptGate gate) {
    GateState.Status status = gate.state().status();
    return status == GateState.Status.SHORT_OF_DESCRIPTORS
        || status == GateState.Status.AT_CONNECTION_CAP;
  }

  @Override
  public InetSocketAddress address() {
    return (InetSocketAddress) server.channel().localAddress();
  }

  @Override
  public void close() {
    closed = true;
    server.channel().close().awaitUninterruptibly();
    List<Channel> open = List.copyOf(channels);
    open.forEach(channel -> channel.eventLoop().execute(() -> drain(channel)));
    open.forEach(channel -> channel.closeFuture().awaitUninterruptibly());
    intake.awaitUploads();
  }

  /** What a sender has written may still be in the kernel, so reading goes on until it pauses. */
  private static void drain(Channel channel) {
    TcpConnection connection = channel.attr(CONNECTION).get();
    if (channel.isActive()) {
      channel.pipeline().addFirst(new IdleTimeout(PAUSE, () -> true, connection::cutOff));
      Future<?> deadline =
          channel
              .eventLoop()
              .schedule(
                  connection::dropAtShutdown, DRAIN_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
      channel.closeFuture().addListener(closed -> deadline.cancel(false));
    }
  }
}
