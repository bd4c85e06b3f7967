package dev.sluice.http.ingest;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.ReceiptData;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.ingest.internal.socket.TokenLine;
import dev.sluice.http.ingest.internal.upload.Inflow;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.GlobalEventExecutor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.nio.channels.NetworkChannel;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.ChannelBindException;
import reactor.netty.DisposableChannel;
import reactor.netty.NettyInbound;
import reactor.netty.tcp.TcpServer;
import reactor.netty.udp.UdpServer;

/**
 * Takes bare lines of JSON into one stream, over TCP, TLS or UDP. There is <b>no receipt</b>: a
 * sender cannot tell what was stored.
 *
 * <pre>{@code
 * LineListener listener =
 *     LineListener.tcp(ingest, "syslog", gate.apply(TcpServer.create().port(5140)), idleTimeout);
 * }</pre>
 *
 * <p>If the endpoint has a token, that must be the first line of each connection or datagram.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
public final class LineListener implements AutoCloseable {
  private static final Duration TOKEN_TIMEOUT = Duration.ofSeconds(10);

  /** When a peer closes, Netty reads all that the kernel holds, paused or not. */
  private static final int SOCKET_BUFFER = 256 << 10;

  private final Ingest ingest;
  private final UploadRequest request;
  private final ChannelGroup connections =
      new DefaultChannelGroup(GlobalEventExecutor.INSTANCE, /* stayClosed= */ true);
  private final Map<Inflow, CompletableFuture<?>> uploads = new ConcurrentHashMap<>();
  private final DisposableChannel listener;

  private LineListener(
      Ingest ingest, String stream, Function<LineListener, DisposableChannel> bind) {
    this.ingest = ingest;
    this.request = ingest.requestForLines(stream);
    this.listener = bind.apply(this);
  }

  /**
   * Binds the server, and blocks until it listens. A slow sink slows its senders; a failed one
   * closes their connections.
   *
   * @param server with its address, and any gate and TLS
   * @param idleTimeout how long a sender may be silent while the server is ready to read
   * @throws IOException with a one-line reason, if it cannot listen
   */
  public static LineListener tcp(
      Ingest ingest, String stream, TcpServer server, Duration idleTimeout) throws IOException {
    TcpServer bounded = server.childOption(ChannelOption.SO_RCVBUF, SOCKET_BUFFER);
    try {
      return new LineListener(
          ingest,
          stream,
          self -> bounded.handle((in, out) -> self.readConnection(in, idleTimeout)).bindNow());
    } catch (ChannelBindException e) {
      throw explain(e, ServerSocketChannel.open());
    }
  }

  /**
   * Binds the server, and blocks until it listens. Each datagram holds whole lines. Those that come
   * while memory is short are dropped and counted.
   *
   * @throws IOException with a one-line reason, if it cannot listen
   */
  public static LineListener udp(Ingest ingest, String stream, UdpServer server)
      throws IOException {
    // Netty's default would cut a datagram at 2 KiB.
    UdpServer roomy =
        server.option(
            ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(Inflow.LARGEST_READ));
    try {
      return new LineListener(
          ingest, stream, self -> roomy.handle((in, out) -> self.readDatagrams(in)).bindNow());
    } catch (ChannelBindException e) {
      throw explain(e, DatagramChannel.open());
    }
  }

  /**
   * Reactor Netty drops the cause of most failed binds, so a plain socket asks the system again.
   */
  private static IOException explain(ChannelBindException failure, NetworkChannel probe) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    String place = failure.localHost();
    try (probe) {
      if (failure.localPort() >= 0) {
        place = NetUtil.toSocketAddressString(failure.localHost(), failure.localPort());
        probe.bind(
            new InetSocketAddress(InetAddress.getByName(failure.localHost()), failure.localPort()));
      }
    } catch (IOException e) {
      cause = e;
    }
    return new IOException(
        "cannot listen for lines on " + place + ": " + cause.getMessage(), cause);
  }

  /** Returns the address that it is bound to. */
  public InetSocketAddress address() {
    return (InetSocketAddress) listener.channel().localAddress();
  }

  /** Stops listening, closes the connections, and blocks until what was read has been stored. */
  @Override
  public void close() {
    listener.channel().close().awaitUninterruptibly();
    connections.close().awaitUninterruptibly();
    uploads.values().forEach(CompletableFuture::join);
  }

  private Mono<Void> readConnection(NettyInbound inbound, Duration idleTimeout) {
    Channel channel = Inflow.channelOf(inbound);
    connections.add(channel);
    channel.pipeline().addFirst(new IdleCloser(idleTimeout));
    var tokenLine = new TokenLine(ingest.token());
    Runnable closeIfNoToken =
        () -> {
          if (tokenLine.isPending()) {
            channel.close();
          }
        };
    Future<?> deadline =
        channel.eventLoop().schedule(closeIfNoToken, TOKEN_TIMEOUT.toMillis(), MILLISECONDS);
    channel.closeFuture().addListener(closed -> deadline.cancel(false));
    Flux<ByteBuf> lines = inbound.receive().filter(tokenLine::pass);
    // A sender closes as soon as it has written, which must not cancel what it wrote.
    return Mono.fromFuture(upload(Inflow.of(channel, lines)), /* suppressCancel= */ true).then();
  }

  private Mono<Void> readDatagrams(NettyInbound inbound) {
    Channel channel = Inflow.channelOf(inbound);
    return inbound.receive().doOnNext(datagram -> readDatagram(channel, datagram)).then();
  }

  private void readDatagram(Channel channel, ByteBuf datagram) {
    try {
      if (ingest.uploads().memory().hasRoom() && new TokenLine(ingest.token()).pass(datagram)) {
        upload(Inflow.ofDatagram(channel, datagram)).thenAccept(this::countIfDropped);
        return;
      }
    } catch (Refusal refusal) {
      ingest.uploads().stats().rejected(request.stream(), refusal.reason());
    }
    ingest.uploads().stats().droppedDatagram();
  }

  private void countIfDropped(ReceiptData receipt) {
    if (receipt.message() != null && receipt.accepted() + receipt.rejected() == 0) {
      ingest.uploads().stats().droppedDatagram();
    }
  }

  private CompletableFuture<ReceiptData> upload(Inflow inflow) {
    CompletableFuture<ReceiptData> upload =
        ingest
            .uploads()
            .run(request, inflow)
            .map(Outcome::receipt)
            .doOnNext(this::noteRefusal)
            .toFuture();
    uploads.put(inflow, upload);
    upload.thenRun(() -> uploads.remove(inflow));
    return upload;
  }

  private void noteRefusal(ReceiptData receipt) {
    if (receipt.message() != null) {
      ingest.uploads().stats().rejected(request.stream(), receipt.message());
    }
  }

  /** Time in which the server itself is not reading does not count against the sender. */
  private static final class IdleCloser extends IdleStateHandler {
    IdleCloser(Duration timeout) {
      super(timeout.toMillis(), 0, 0, MILLISECONDS);
    }

    @Override
    public void read(ChannelHandlerContext ctx) {
      resetReadTimeout();
      ctx.read();
    }

    @Override
    protected void channelIdle(ChannelHandlerContext ctx, IdleStateEvent event) {
      if (ctx.channel().config().isAutoRead()) {
        ctx.channel().close();
      }
    }
  }
}
