package dev.sluice.http.server.internal;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.gate.internal.idle.IdleTracker;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyPipeline;
import reactor.netty.channel.ChannelOperations;

/**
 * Decides when a client has kept its connection waiting too long, and closes it. It is first in the
 * socket's pipeline. An {@link Exchange} follows each request's body, and the gate knows when the
 * next head has begun; what all that means is worked out at the next visit.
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

  private final Deadlines deadlines;
  private final ConnectionRegistry registry;
  private final Channel socket;
  private final GracefulClose closer;
  private final OutputProgress output = new OutputProgress();

  /** One for each stream of HTTP/2, or one for all the requests of HTTP/1. */
  private final List<Exchange> exchanges = new ArrayList<>(1);

  private Phase phase = Phase.FIRST_BYTE;
  private long waited;

  /**
   * Up to a tenth is taken off at random, so that clients who came together do not all come back
   * together.
   */
  private long timeToLive;

  private boolean multiplexed;
  private boolean inputEnded;
  private @Nullable HalfClose halfClose;

  private Watchdog(Deadlines deadlines, ConnectionRegistry registry, Channel socket) {
    this.deadlines = deadlines;
    this.registry = registry;
    this.socket = socket;
    this.closer = new GracefulClose(socket);
    long age = deadlines.connectionAge().toNanos();
    this.timeToLive = age - ThreadLocalRandom.current().nextLong(age / 10);
  }

  public static void install(Deadlines deadlines, ConnectionRegistry registry, Channel socket) {
    var watchdog = new Watchdog(deadlines, registry, socket);
    socket.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
    socket.pipeline().addFirst(NAME, watchdog);
    registry.watch(socket.eventLoop(), watchdog);
    socket.closeFuture().addListener(closed -> registry.forget(socket.eventLoop(), watchdog));
  }

  public static Watchdog of(Channel socket) {
    return requireNonNull(socket.pipeline().get(Watchdog.class), "the connection has no watchdog");
  }

  /**
   * Notes the head of a request on the socket or on one of its streams.
   *
   * @param toError makes the error in which a refused body ends
   */
  public Exchange begin(Channel channel, Function<BodyFault, RuntimeException> toError) {
    multiplexed = !channel.equals(socket);
    if (phase != Phase.END_OF_INPUT) {
      enter(Phase.EXCHANGES);
    }
    if (multiplexed || exchanges.isEmpty()) {
      exchanges.add(new Exchange(deadlines, toError, this, channel));
    }
    Exchange exchange = exchanges.get(exchanges.size() - 1);
    // Only its last frame tells that a stream has no body.
    exchange.begin(multiplexed || tracker().http1().isReadingBody());
    return exchange;
  }

  void forget(Exchange exchange) {
    exchanges.remove(exchange);
  }

  boolean isDraining() {
    return registry.isDraining() || timeToLive < 0;
  }

  boolean hasReadAnything() {
    return phase != Phase.FIRST_BYTE;
  }

  /** Closes the connection if it is idle. A reply to come says for itself that it is the last. */
  void drain() {
    catchUp();
    if (phase == Phase.NEXT_REQUEST) {
      closeGently();
    } else if (phase == Phase.EXCHANGES && multiplexed) {
      closer.announce();
    }
  }

  /**
   * Notes that the client sends no more, and returns whether the connection stays open all the
   * same, to answer the requests that came whole.
   */
  boolean outlastsInput() {
    inputEnded = true;
    if (phase == Phase.END_OF_INPUT || exchanges.isEmpty() || !tracker().http1().owesReply()) {
      return false;
    }
    if (halfClose == null) {
      halfClose = new HalfClose(socket, exchanges.get(0).hasBegunReply(), deadlines.idle());
      tracker().http1().endInput();
    }
    return true;
  }

  /** Charges one beat to whatever the client owes. A deadline is never early by a part beat. */
  void visit(long beat) {
    catchUp();
    boolean overdue =
        switch (phase) {
          case FIRST_BYTE ->
              waited >= (registry.isDraining() ? DRAIN_GRACE : deadlines.header().toNanos());
          case HEAD -> waited >= deadlines.header().toNanos();
          case EXCHANGES, NEXT_REQUEST -> waited >= deadlines.idle().toNanos();
          case END_OF_INPUT -> waited >= LINGER;
        };
    waited += beat;
    timeToLive -= beat;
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
    boolean sending = output.isPending();
    for (Exchange exchange : exchanges) {
      reading &= !exchange.isPaused();
      sending |= exchange.isSending();
    }
    if (output.hasAdvanced() || !sending) {
      waited = 0;
    }
    for (Exchange exchange : List.copyOf(exchanges)) {
      exchange.visit(beat, reading);
    }
    if (halfClose != null && socket.isActive() && halfClose.visit(beat, sending)) {
      cut();
    }
  }

  private void catchUp() {
    if (phase == Phase.EXCHANGES && !hasRequestInProgress()) {
      enter(Phase.NEXT_REQUEST);
    }
    if (phase == Phase.NEXT_REQUEST && !multiplexed && !tracker().isIdle()) {
      enter(Phase.HEAD);
    } else if (phase == Phase.HEAD && tracker().isIdle()) {
      enter(Phase.NEXT_REQUEST); // The gate hears late of a reply that ended on another thread.
    }
  }

  private boolean hasRequestInProgress() {
    return multiplexed
        ? !exchanges.isEmpty()
        : ChannelOperations.get(socket) != null
            || (!exchanges.isEmpty() && exchanges.get(0).isReceiving());
  }

  private boolean isShakingHands() {
    SslHandler tls = socket.pipeline().get(SslHandler.class);
    return tls != null && !tls.handshakeFuture().isDone();
  }

  private IdleTracker tracker() {
    return IdleTracker.of(socket);
  }

  /** Closes as each protocol asks, and is cut if the client will not take even that. */
  private void closeGently() {
    enter(Phase.END_OF_INPUT);
    closer.close();
  }

  /** Closes the socket at once, past every handler that would rather say something first. */
  void cut() {
    List.copyOf(exchanges).forEach(Exchange::prepareForCut);
    ChannelHandlerContext first = socket.pipeline().context(this);
    if (first != null) {
      first.close();
    }
  }

  private void enter(Phase next) {
    phase = next;
    waited = 0;
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object bytes) {
    if (phase == Phase.FIRST_BYTE) {
      phase = Phase.HEAD;
    }
    ctx.fireChannelRead(bytes);
  }

  /** There is nothing more to read, and Netty 4.2's epoll throws if it is asked. */
  @Override
  public void read(ChannelHandlerContext ctx) {
    if (!inputEnded) {
      ctx.read();
    }
  }

  @Override
  public void write(ChannelHandlerContext ctx, Object bytes, ChannelPromise promise) {
    output.write(ctx, bytes, promise);
  }

  /** Keeps the end of input from the codec, which may not have had the last requests yet. */
  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      if (!outlastsInput()) {
        ctx.close();
      }
    } else {
      ctx.fireUserEventTriggered(event);
    }
  }

  /** A close in mid-request waits for the client to stop sending, for up to {@link #LINGER}. */
  @Override
  public void close(ChannelHandlerContext ctx, ChannelPromise promise) {
    if (!mayBeStillSending() || !(socket instanceof DuplexChannel duplex)) {
      ctx.close(promise);
      return;
    }
    socket.closeFuture().addListener(closed -> promise.trySuccess());
    if (phase != Phase.END_OF_INPUT) {
      enter(Phase.END_OF_INPUT);
      closer.shutOutput(duplex);
      ctx.executor().execute(ctx::read); // After the read in progress, which may yet pause.
    }
  }

  private boolean mayBeStillSending() {
    if (multiplexed || inputEnded || exchanges.isEmpty() || !socket.isActive()) {
      return false;
    }
    Exchange last = exchanges.get(0);
    return last.isAnswered() && (last.isReceiving() || tracker().http1().hasPipelinedInput());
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
    if (phase == Phase.HEAD && ctx.pipeline().get(HttpServerCodec.class) != null) {
      Pipelines.addAfter(socket, NettyPipeline.HttpCodec, new PeerErrors.PartialHead());
    }
    ctx.fireChannelInactive();
    if (multiplexed) {
      List.copyOf(exchanges).forEach(Exchange::abandon);
    }
  }
}
