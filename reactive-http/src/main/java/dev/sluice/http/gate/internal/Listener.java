package dev.sluice.http.gate.internal;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ServerChannelRecvByteBufAllocator;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * Lets one listening socket accept while it holds a permit. Without one, the socket is not polled.
 * Netty's accept loop is cut to one connection a turn, because NIO runs that loop to its end before
 * any handler hears of it.
 */
public final class Listener extends ChannelInboundHandlerAdapter {
  private static final Logger log = Loggers.getLogger(GateSettings.LOGGER);

  final Account account;

  /** Written under the budget's lock. Any thread may give the permit; only its own gives it up. */
  volatile boolean permitted;

  /** How many of its connections are open. The budget's lock guards it. */
  long connections;

  private final Budget budget;
  private final Channel channel;

  private boolean closed;

  private Listener(Budget budget, Account account, Channel channel) {
    this.budget = budget;
    this.account = account;
    this.channel = channel;
  }

  /**
   * Takes charge of a bound socket. Reactor Netty reports the bind from within the event loop task
   * that made it, so nothing has been accepted yet.
   */
  public static void attach(Budget budget, Account account, Channel channel) {
    var listener = new Listener(budget, account, channel);
    var oneAtATime = new ServerChannelRecvByteBufAllocator().maxMessagesPerRead(1);
    channel.config().setAutoRead(false).setRecvByteBufAllocator(oneAtATime);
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
    var admission = new Admission(budget, this, connection);
    budget.accepted(this);
    ctx.fireChannelRead(connection);
    if (connection.isOpen()) {
      connection.closeFuture().addListener(admission);
    } else {
      budget.closed(admission); // One that is turned away unregistered never completes its future.
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext ctx) {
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

  /** Asks, from any thread, that it hand back its permit and queue again. */
  void recall() {
    onEventLoop(this::renew);
  }

  /**
   * Asks the same once it has had a chance to accept. A busy loop can find the permit and its
   * recall in one batch of tasks, but what a task schedules runs only after the sockets have been
   * polled.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
  void recallAfterItsTurn() {
    onEventLoop(() -> channel.eventLoop().schedule(this::renew, 0, TimeUnit.NANOSECONDS));
  }

  /** Tells it, from any thread, that its wait is over. */
  void permitGranted() {
    onEventLoop(this::pollIfPermitted);
  }

  private void renew() {
    if (!closed) {
      budget.renew(this);
      pollIfPermitted();
    }
  }

  private void pollIfPermitted() {
    channel.config().setAutoRead(permitted);
  }

  private void onEventLoop(Runnable task) {
    try {
      channel.eventLoop().execute(task);
    } catch (RejectedExecutionException e) {
      log.debug("The event loop of {} has ended, and takes the listener with it", channel);
    }
  }
}
