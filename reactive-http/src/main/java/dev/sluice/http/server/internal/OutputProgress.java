package dev.sluice.http.server.internal;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelProgressiveFuture;
import io.netty.channel.ChannelProgressiveFutureListener;
import io.netty.channel.ChannelPromise;

/** Follows a socket's writes into the kernel, part by part, to tell whether the client reads. */
@SuppressWarnings("FutureReturnValueIgnored") // A write's promise belongs to the writer.
final class OutputProgress {
  private int unfinishedWrites;
  private boolean advanced;

  void write(ChannelHandlerContext ctx, Object bytes, ChannelPromise promise) {
    unfinishedWrites++;
    ctx.write(bytes, ctx.newProgressivePromise().addListener(new Write(promise)));
  }

  boolean isPending() {
    return unfinishedWrites > 0;
  }

  /** Returns whether the kernel has taken anything since this was last asked. */
  boolean hasAdvanced() {
    boolean since = advanced;
    advanced = false;
    return since;
  }

  private final class Write implements ChannelProgressiveFutureListener {
    private final ChannelPromise writers;

    Write(ChannelPromise writers) {
      this.writers = writers;
    }

    @Override
    public void operationProgressed(ChannelProgressiveFuture write, long done, long total) {
      advanced = true;
    }

    @Override
    public void operationComplete(ChannelProgressiveFuture write) {
      unfinishedWrites--;
      if (write.isSuccess()) {
        writers.trySuccess();
      } else {
        write.channel().close(); // Then Reactor Netty takes the failure for a disconnect.
        writers.tryFailure(write.cause());
      }
    }
  }
}
