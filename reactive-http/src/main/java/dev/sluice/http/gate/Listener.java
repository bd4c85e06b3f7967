package dev.sluice.http.gate;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ServerChannelRecvByteBufAllocator;
import java.util.concurrent.RejectedExecutionException;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * Lets one listening socket accept as many connections as it holds permits. With none, the socket
 * is not polled. With some, Netty's accept loop is cut to their number, because NIO runs that loop
 * to its end before any handler hears of it.
 */
final class Listener extends ChannelInboundHandlerAdapter {
  /** Netty's own limit on accepts in one turn of the event loop. */
  private static final int LARGEST_BATCH = 16;

  private static final Logger log = Loggers.getLogger(AcceptGate.class);

  final Account account;

  /** Written under the budget's lock. Another thread raises it only from zero. */
  volatile int permits;

  /** The permits to ask for: one at rest, more while each turn uses all that it was given. */
  volatile int batch = 1;

  private final Budget budget;
  private final Channel channel;
  private final ServerChannelRecvByteBufAllocator acceptLoop =
      new ServerChannelRecvByteBufAllocator();
  private final ChannelFutureListener onConnectionClosed;
  private int acceptedThisTurn;
  private boolean closed;

  private Listener(Budget budget, Account account, Channel channel) {
    this.budget = budget;
    this.account = account;
    this.channel = channel;
    this.onConnectionClosed = future -> budget.closed(account);
  }

  /**
   * Takes charge of a bound socket. Reactor Netty reports the bind from within the event loop task
   * that made it, so nothing has been accepted yet.
   */
  static void attach(Budget budget, Account account, Channel channel) {
    var listener = new Listener(budget, account, channel);
    channel.config().setAutoRead(false).setRecvByteBufAllocator(listener.acceptLoop);
    channel.pipeline().addFirst("sluice.gate", listener);
    account.hold.follow(budget::wake);
    budget.join(listener);
    listener.renew();
    channel.closeFuture().addListener(future -> listener.detach());
  }

  private void detach() {
    closed = true;
    budget.leave(this);
    account.hold.unfollow();
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    Channel connection = (Channel) message;
    acceptedThisTurn++;
    budget.accepted(this);
    ctx.fireChannelRead(connection);
    if (connection.isOpen()) {
      connection.closeFuture().addListener(onConnectionClosed);
    } else {
      budget.closed(account); // One that is turned away unregistered never completes its future.
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext ctx) {
    batch = Math.max(1, Math.min(LARGEST_BATCH, acceptedThisTurn + (permits == 0 ? 1 : 0)));
    acceptedThisTurn = 0;
    renew();
    ctx.fireChannelReadComplete();
  }

  /** Keeps the error from Reactor Netty, which would resume accepting on a timer of its own. */
  @Override
  public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
    boolean isNews = budget.acceptFailed(account);
    renew();
    if (isNews) {
      log.warn(
          "Cannot accept on {}; clients wait while the gate retries: {}",
          channel.localAddress(),
          cause.toString());
    }
  }

  /** Asks, from any thread, that it hand back its permits and queue for one. */
  void recall() {
    onEventLoop(
        () -> {
          batch = 1;
          renew();
        });
  }

  /** Tells it, from any thread, that its wait is over. */
  void permitsGranted() {
    onEventLoop(this::pollIfPermitted);
  }

  private void renew() {
    if (!closed) {
      budget.renew(this);
      pollIfPermitted();
    }
  }

  private void pollIfPermitted() {
    int held = permits;
    acceptLoop.maxMessagesPerRead(Math.max(1, held));
    channel.config().setAutoRead(held > 0);
  }

  private void onEventLoop(Runnable task) {
    try {
      channel.eventLoop().execute(task);
    } catch (RejectedExecutionException e) {
      log.debug("The event loop of {} has ended, and takes the listener with it", channel);
    }
  }
}
