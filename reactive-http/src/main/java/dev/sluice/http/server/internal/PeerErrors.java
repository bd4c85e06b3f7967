package dev.sluice.http.server.internal;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http2.Http2CodecUtil;
import io.netty.handler.codec.http2.Http2FrameCodec;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import reactor.util.Logger;
import reactor.util.Loggers;

/** Handlers that keep a client's errors from Reactor Netty, which would log every one of them. */
final class PeerErrors {
  private static final Logger log = Loggers.getLogger("dev.sluice.http.server.GatedServer");

  private PeerErrors() {}

  /** Drops the half of a head that the codec hands on when a connection closes. */
  static final class PartialHead extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      ReferenceCountUtil.release(message);
    }
  }

  /** Drops breaches of HTTP/2, which the codec goes on to answer with a reset or a GOAWAY. */
  static final class Http2 extends ChannelInboundHandlerAdapter {
    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
      passUnlessHttp2Error(ctx, cause);
    }
  }

  static void passUnlessHttp2Error(ChannelHandlerContext ctx, Throwable cause) {
    if (Http2CodecUtil.getEmbeddedHttp2Exception(cause) == null) {
      ctx.fireExceptionCaught(cause);
    } else {
      log.debug("{} broke the protocol: {}", ctx.channel(), cause.toString());
    }
  }

  /** Closes the connection on a failed handshake or a bad record. */
  static class Tls extends ChannelInboundHandlerAdapter {
    @Override
    public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
      // A failed handshake has come by as an exception already.
      if (!(event instanceof SslHandshakeCompletionEvent handshake) || handshake.isSuccess()) {
        ctx.fireUserEventTriggered(event);
      }
      if (event instanceof SslHandshakeCompletionEvent
          && ctx.pipeline().get(Http2FrameCodec.class) != null) {
        ctx.pipeline().addLast(new Http2());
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
