package dev.sluice.http.server.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import java.time.Duration;
import reactor.netty.NettyPipeline;

/**
 * Finds out whether an HTTP/1 client that has ended its input still waits for its reply.
 *
 * <p>A half-close and a close look the same until something is written, which a closed socket
 * answers with a reset that fails the next write. So while the handler is at work, the bytes that
 * begin every reply are sent ahead, one at a time, and then left out of the reply itself.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the socket.
final class HalfClose extends ChannelOutboundHandlerAdapter {
  private static final byte[] REPLY_START = "HTTP/".getBytes(US_ASCII);

  /** The gap between two of those bytes starts at this, and doubles to outlast a round trip. */
  private static final long FIRST_GAP = Duration.ofMillis(100).toNanos();

  private final Channel socket;
  private final long idleTimeout;

  private boolean replyBegun;
  private int sentAhead;
  private long silent;

  HalfClose(Channel socket, boolean replyBegun, Duration idleTimeout) {
    this.socket = socket;
    this.replyBegun = replyBegun;
    this.idleTimeout = idleTimeout.toNanos();
    Pipelines.addBefore(socket, NettyPipeline.HttpCodec, this);
    SendBuffer.unbound(socket);
  }

  /** Returns whether the handler has been silent for so long that the client counts as gone. */
  boolean visit(long beat, boolean sending) {
    if (!replyBegun && sentAhead < REPLY_START.length && silent >= FIRST_GAP << sentAhead) {
      ByteBuf next = Unpooled.wrappedBuffer(REPLY_START, sentAhead++, 1);
      socket.pipeline().context(this).writeAndFlush(next);
    }
    // In mid-reply there is nothing to send ahead, and no way to tell.
    boolean gone = silent >= (replyBegun ? Watchdog.LINGER : idleTimeout);
    silent = sending ? 0 : silent + beat;
    return gone;
  }

  @Override
  public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
    if (!replyBegun && message instanceof ByteBuf head && head.isReadable()) {
      head.skipBytes(sentAhead);
      replyBegun = true;
    }
    silent = 0;
    ctx.write(message, promise);
  }
}
