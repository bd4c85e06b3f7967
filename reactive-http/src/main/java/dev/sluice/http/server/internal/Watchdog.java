package dev.sluice.http.server.internal;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.gate.internal.IdleTracker;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyPipeline;
import reactor.netty.channel.ChannelOperations;

/**
 * Decides when a client has kept its connection waiting too long; a {@link GracefulClose} ends it.
 * It is first in the socket's pipeline, but neither reads nor writes pass through it: an {@link
 * Exchange} follows a request's body, and the gate knows when the next head has begun. A request
 * costs it a few stores, and what they mean is worked out at the next visit.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
public final class Watchdog extends ChannelDuplexHandler {
  /** How long the rest of a request that has been answered is read and thrown away. */
  static final long LINGER = Duration.ofSeconds(5).toNanos();

  /** How long a drain waits for the first byte from a client that has just been accepted. */
  private static final long DRAIN_GRACE = Duration.ofSeconds(1).toNanos();

  static final String NAME = "sluice.watchdog";

  /** What the connection is waiting for. */
  private enum Phase {
    FIRST_BYTE,
    HEAD,
    EXCHANGES,
    NEXT_REQUEST,
    END_OF_INPUT
  }

  final BodyErrors errors;
  private final Deadlines deadlines;
  private final boolean secure;
  private final ConnectionRegistry registry;
  private final Channel socket;
  private final GracefulClose closer;
  private final List<Exchange> exchanges = new ArrayList<>(1);

  private Phase phase = Phase.FIRST_BYTE;
  private long waited;
  private boolean multiplexed;
  private @Nullable Input input;

  /** Counts signs that the client is taking output, where the unsent bytes may not show it. */
  private long stirrings;

  private long outputMark;

  private Watchdog(
      Deadlines deadlines, BodyErrors errors, ConnectionRegistry registry, Channel socket) {
    this.deadlines = deadlines;
    this.errors = errors;
    this.secure = socket.pipeline().get(SslHandler.class) != null;
    this.registry = registry;
    this.socket = socket;
    this.closer = new GracefulClose(socket);
  }

  public static void install(
      Deadlines deadlines, BodyErrors errors, ConnectionRegistry registry, Channel socket) {
    var watchdog = new Watchdog(deadlines, errors, registry, socket);
    socket.pipeline().addFirst(NAME, watchdog);
    if (watchdog.secure) {
      watchdog.watchInput();
    }
    registry.watch(socket.eventLoop(), watchdog);
    socket.closeFuture().addListener(closed -> registry.forget(socket.eventLoop(), watchdog));
  }

  public static Watchdog of(Channel socket) {
    return requireNonNull(socket.pipeline().get(Watchdog.class), "the connection has no watchdog");
  }

  boolean isDraining() {
    return registry.isDraining();
  }

  /** Notes a request's head. Returns its exchange, unless it is too plain to need one. */
  public @Nullable Exchange begin(Channel channel, boolean hasBody) {
    multiplexed = !channel.equals(socket);
    if (phase != Phase.END_OF_INPUT) {
      enter(Phase.EXCHANGES);
      if (multiplexed) {
        watchInput();
      } else {
        stopWatchingInput();
      }
    }
    if (multiplexed || (exchanges.isEmpty() && (hasBody || isDraining()))) {
      exchanges.add(new Exchange(deadlines, this, channel));
    }
    if (exchanges.isEmpty()) {
      return null;
    }
    Exchange exchange = exchanges.get(exchanges.size() - 1);
    exchange.begin(hasBody);
    return exchange;
  }

  void forget(Exchange exchange) {
    exchanges.remove(exchange);
  }

  /** Closes the connection if it is idle, and otherwise has the reply to come say that it will. */
  void drain() {
    catchUp();
    if (phase == Phase.NEXT_REQUEST) {
      closeGently();
    } else if (phase == Phase.EXCHANGES && exchanges.isEmpty() && speaksHttp1()) {
      exchanges.add(new Exchange(deadlines, this, socket));
    } else if (phase == Phase.EXCHANGES && multiplexed) {
      closer.announce();
    }
  }

  private void catchUp() {
    if (phase == Phase.FIRST_BYTE && !secure && PriorKnowledge.hasDecided(socket)) {
      phase = Phase.HEAD;
    }
    if (phase == Phase.EXCHANGES && !hasRequestInProgress()) {
      enter(Phase.NEXT_REQUEST);
    }
    if (phase == Phase.NEXT_REQUEST && !multiplexed && !isBetweenRequests()) {
      enter(Phase.HEAD);
    } else if (phase == Phase.HEAD && isBetweenRequests()) {
      enter(Phase.NEXT_REQUEST); // The gate hears late of a reply that ended on another thread.
    }
  }

  private boolean isBetweenRequests() {
    IdleTracker idle = IdleTracker.of(socket);
    return idle != null && idle.isIdle();
  }

  private boolean hasRequestInProgress() {
    return multiplexed
        ? !exchanges.isEmpty()
        : ChannelOperations.get(socket) != null
            || (!exchanges.isEmpty() && exchanges.get(0).isReceiving());
  }

  private boolean speaksHttp1() {
    return socket.pipeline().get(NettyPipeline.HttpTrafficHandler) != null;
  }

  /** Charges one beat to whatever the client owes. A deadline is never early by a part beat. */
  void visit(long beat) {
    catchUp();
    boolean overdue =
        switch (phase) {
          case FIRST_BYTE -> waited >= (isDraining() ? DRAIN_GRACE : headerTimeout());
          case HEAD -> waited >= headerTimeout();
          case EXCHANGES, NEXT_REQUEST -> waited >= deadlines.idle().toNanos();
          case END_OF_INPUT -> waited >= LINGER;
        };
    waited += beat;
    if (phase == Phase.EXCHANGES) {
      if (multiplexed && isDraining()) {
        closer.announce(); // Its first stream may have come after the drain began.
      }
      visitExchanges(beat);
    } else if (isShakingHands()) {
      waited = 0; // The handshake has a deadline of its own.
    }
    if (phase == Phase.NEXT_REQUEST && (overdue || isDraining())) {
      closeGently();
    } else if (overdue && waited > 0) {
      cut();
    }
  }

  private void visitExchanges(long beat) {
    // Streams share a flow-control window, so one that is not being read can starve the others.
    boolean reading = true;
    boolean sending = false;
    for (Exchange exchange : exchanges) {
      reading &= !exchange.isPaused();
      sending |= exchange.isSending();
    }
    ChannelOutboundBuffer output = socket.unsafe().outboundBuffer();
    long unsent = output == null ? 0 : output.totalPendingWriteBytes() - output.currentProgress();
    long mark = (stirrings << Integer.SIZE) + unsent;
    if (mark != outputMark || (!sending && unsent == 0)) {
      waited = 0;
    }
    outputMark = mark;
    for (Exchange exchange : List.copyOf(exchanges)) {
      exchange.visit(beat, reading);
    }
  }

  private long headerTimeout() {
    return deadlines.header().toNanos();
  }

  private boolean isShakingHands() {
    SslHandler tls = !secure ? null : socket.pipeline().get(SslHandler.class);
    return tls != null && !tls.handshakeFuture().isDone();
  }

  /** Closes with the protocols' farewells, and is cut if the client will not take even those. */
  private void closeGently() {
    enter(Phase.END_OF_INPUT);
    closer.close();
  }

  /** Closes the socket at once, past every handler that would rather say something first. */
  void cut() {
    ChannelHandlerContext first = socket.pipeline().context(this);
    if (first != null) {
      first.close();
    }
  }

  private void enter(Phase next) {
    phase = next;
    waited = 0;
  }

  private void watchInput() {
    if (input == null && socket.isOpen()) {
      input = new Input();
      socket.pipeline().addAfter(NAME, "sluice.input", input);
    }
  }

  private void stopWatchingInput() {
    if (input != null && socket.isOpen()) {
      socket.pipeline().remove(input);
      input = null;
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext ctx) {
    stirrings++;
    ctx.fireChannelWritabilityChanged();
  }

  /** A close in mid-request waits for the client to stop sending, for up to {@link #LINGER}. */
  @Override
  public void close(ChannelHandlerContext ctx, ChannelPromise promise) {
    boolean answeredEarly = !multiplexed && !exchanges.isEmpty() && exchanges.get(0).isUnheeded();
    if (!answeredEarly || !socket.isActive() || !(socket instanceof DuplexChannel duplex)) {
      ctx.close(promise);
      return;
    }
    socket.closeFuture().addListener(closed -> promise.trySuccess());
    if (phase != Phase.END_OF_INPUT) {
      enter(Phase.END_OF_INPUT);
      closer.shutOutput(duplex);
      ctx.read();
    }
  }

  /** A reset by the peer is no fault of ours. The handler hears of it by being cancelled. */
  @Override
  public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
    if (cause instanceof IOException) {
      ctx.close();
    } else {
      ctx.fireExceptionCaught(cause);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext ctx) {
    catchUp();
    if (phase == Phase.HEAD && speaksHttp1()) {
      // The codec is about to hand on half a head, which would be logged as a bad request.
      ctx.pipeline().addAfter(NettyPipeline.HttpCodec, null, new PeerErrors.PartialHead());
    }
    ctx.fireChannelInactive();
    if (multiplexed) {
      List.copyOf(exchanges).forEach(Exchange::abandon);
    }
  }

  /** Sees the socket's bytes: under TLS until the first request, and on HTTP/2. */
  private final class Input extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext ctx, Object bytes) {
      if (phase == Phase.FIRST_BYTE) {
        phase = Phase.HEAD;
      } else if (multiplexed) {
        stirrings++; // It may be opening a flow-control window.
      }
      ctx.fireChannelRead(bytes);
    }
  }
}
