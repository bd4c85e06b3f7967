package dev.sluice.http.gate;

import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpStatusClass;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import reactor.netty.NettyPipeline;

/**
 * Tells when an HTTP/1 connection is between requests, and makes a reply its last while the gate is
 * shut. It sits next to the codec, where it also sees pipelined requests and the rest of a body
 * that was answered early, and it joins the pipeline just after the first request's head.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A write's promise belongs to the writer.
final class Http1Exchanges extends ChannelDuplexHandler implements ChannelFutureListener {
  private final Account account;
  private final KeptAlive connection;

  private int unanswered = 1;
  private boolean readingBody = true;
  private boolean readingHead;
  private boolean writingFinalReply;
  private boolean lastReplyAnnounced;
  private boolean ignoringInput;

  private Http1Exchanges(Account account, KeptAlive connection) {
    this.account = account;
    this.connection = connection;
  }

  static void install(Account account, KeptAlive connection, ChannelPipeline pipeline) {
    var exchanges = new Http1Exchanges(account, connection);
    pipeline.addBefore(NettyPipeline.HttpTrafficHandler, "sluice.exchanges", exchanges);
    pipeline.addFirst("sluice.bytes", exchanges.new Bytes());
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    // RFC 9112, section 9.6: a server that has said "close" takes no further request.
    ignoringInput |= lastReplyAnnounced && message instanceof HttpRequest;
    if (ignoringInput) {
      ReferenceCountUtil.release(message);
      return;
    }
    if (message instanceof HttpRequest) {
      unanswered++;
      readingHead = false;
      readingBody = true;
    }
    boolean endsRequest = message instanceof LastHttpContent;
    ctx.fireChannelRead(message);
    if (endsRequest) {
      readingBody = false;
      restIfDone(ctx.channel());
    }
  }

  @Override
  public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
    if (message instanceof HttpResponse reply) {
      writingFinalReply = reply.status().codeClass() != HttpStatusClass.INFORMATIONAL;
      if (writingFinalReply && unanswered == 1 && account.isShut()) {
        reply.headers().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
        lastReplyAnnounced = true;
      }
    }
    boolean endsReply = writingFinalReply && message instanceof LastHttpContent;
    ctx.write(message, endsReply ? promise.unvoid().addListener(this) : promise);
  }

  /** The last byte of a reply has gone to the kernel. */
  @Override
  public void operationComplete(ChannelFuture written) {
    unanswered--;
    restIfDone(written.channel());
  }

  private void restIfDone(Channel channel) {
    if (unanswered > 0 || readingBody) {
      return;
    }
    if (lastReplyAnnounced) {
      channel.close();
    } else if (!readingHead) {
      connection.idle();
    }
  }

  /** A request is in progress from its first byte, long before the codec says anything. */
  private final class Bytes extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext ctx, Object bytes) {
      if (!readingBody) {
        readingHead = true;
        connection.busy();
      }
      ctx.fireChannelRead(bytes);
    }
  }
}
