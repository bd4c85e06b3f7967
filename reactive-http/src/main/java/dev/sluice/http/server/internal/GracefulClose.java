package dev.sluice.http.server.internal;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.codec.http2.DefaultHttp2GoAwayFrame;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.util.ReferenceCountUtil;

/** Ends a connection so that its last reply arrives. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
final class GracefulClose {
  private final Channel socket;
  private boolean announced;

  GracefulClose(Channel socket) {
    this.socket = socket;
  }

  /** Asks for no new streams, but still takes those on their way (RFC 9113, section 6.8). */
  void announce() {
    if (!announced) {
      announced = true;
      socket.writeAndFlush(
          new DefaultHttp2GoAwayFrame(Http2Error.NO_ERROR).setExtraStreamIds(Integer.MAX_VALUE));
    }
  }

  /** Closes through every handler, so that each protocol can say its last. */
  void close() {
    discardInput();
    if (announced) {
      // This one names the last stream that was served. Netty sends none after a first.
      socket.write(new DefaultHttp2GoAwayFrame(Http2Error.NO_ERROR));
    }
    socket.close();
  }

  /**
   * Closing a socket with input unread resets it, and the client may lose a reply that it has not
   * read yet. So this shuts only the output (RFC 9112, section 9.6).
   */
  void shutOutput(DuplexChannel duplex) {
    discardInput();
    duplex.shutdownOutput();
  }

  private void discardInput() {
    if (socket.isOpen()) {
      socket.pipeline().addAfter(Watchdog.NAME, null, new Discard());
    }
  }

  private static final class Discard extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext ctx, Object bytes) {
      ReferenceCountUtil.release(bytes);
      ctx.read();
    }
  }
}
