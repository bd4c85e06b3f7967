package dev.sluice.http.server;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import reactor.util.Logger;
import reactor.util.Loggers;

/** Handlers that keep a client's failings out of the log, which the client could otherwise fill. */
final class Silence {
  private static final Logger log = Loggers.getLogger(GatedServer.class);

  private Silence() {}

  /** Drops what is decoded. */
  static final class OfMessages extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      ReferenceCountUtil.release(message);
    }
  }

  /** Closes the connection on a failed handshake, a bad record or a breach of the protocol. */
  static final class OfPeerErrors extends ChannelInboundHandlerAdapter {
    @Override
    public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
      // A failed handshake has come by as an exception already.
      if (!(event instanceof SslHandshakeCompletionEvent handshake) || handshake.isSuccess()) {
        ctx.fireUserEventTriggered(event);
      }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
      if (cause instanceof IOException || cause instanceof DecoderException) {
        log.debug("Closing {}: {}", ctx.channel(), cause.toString());
        ctx.close();
      } else {
        ctx.fireExceptionCaught(cause);
      }
    }
  }
}
