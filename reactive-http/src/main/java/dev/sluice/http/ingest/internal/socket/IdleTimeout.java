package dev.sluice.http.ingest.internal.socket;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs an action when a sender has been silent for too long and its room is wanted. Time in which
 * the server itself is not reading does not count.
 */
final class IdleTimeout extends ChannelDuplexHandler {
  private static final long RECHECK = Duration.ofSeconds(1).toNanos();

  private final long timeout;
  private final BooleanSupplier roomIsWanted;
  private final Runnable action;
  private long listeningSince = System.nanoTime();
  private @Nullable Future<?> check;

  IdleTimeout(Duration timeout, BooleanSupplier roomIsWanted, Runnable action) {
    this.timeout = TimeUnit.NANOSECONDS.convert(timeout);
    this.roomIsWanted = roomIsWanted;
    this.action = action;
  }

  @Override
  public void handlerAdded(ChannelHandlerContext ctx) {
    if (timeout > 0) {
      checkAfter(timeout, ctx);
    }
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    if (check != null) {
      check.cancel(false);
    }
  }

  /** Netty asks for another read after each one, and when reading is resumed. */
  @Override
  public void read(ChannelHandlerContext ctx) {
    listeningSince = System.nanoTime();
    ctx.read();
  }

  private void checkAfter(long nanos, ChannelHandlerContext ctx) {
    check = ctx.executor().schedule(() -> check(ctx), nanos, TimeUnit.NANOSECONDS);
  }

  private void check(ChannelHandlerContext ctx) {
    long left = timeout - (System.nanoTime() - listeningSince);
    if (left > 0) {
      checkAfter(left, ctx);
    } else if (ctx.channel().config().isAutoRead() && roomIsWanted.getAsBoolean()) {
      action.run();
    } else {
      checkAfter(Math.min(timeout, RECHECK), ctx);
    }
  }
}
