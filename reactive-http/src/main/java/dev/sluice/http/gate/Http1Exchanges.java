package dev.sluice.http.gate;

import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpRequest;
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
 *
 * <p>The usual messages are recognised by class first. On Java 17 a test for an interface is a
 * linear search, and those tests would be much of this handler's cost.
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
    boolean isPlainHead = message.getClass() == DefaultHttpRequest.class;
    boolean isPlainEnd = message == LastHttpContent.EMPTY_LAST_CONTENT;
    if (isPlainHead || (!isPlainEnd && message instanceof HttpRequest)) {
      // RFC 9112, section 9.6: a server that has said "close" takes no further request.
      ignoringInput = lastReplyAnnounced;
      if (!ignoringInput) {
        unanswered++;
        readingHead = false;
        readingBody = true;
        connection.busy();
      }
    }
    if (ignoringInput) {
      ReferenceCountUtil.release(message);
      return;
    }
    ctx.fireChannelRead(message);
    if (isPlainEnd || (!isPlainHead && message instanceof LastHttpContent)) {
      readingBody = false;
      restIfDone(ctx.channel());
    }
  }

  @Override
  public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
    boolean isWhole = message instanceof DefaultFullHttpResponse;
    if (isWhole) {
      beginReply((DefaultFullHttpResponse) message);
    } else if (message instanceof HttpResponse head) {
      beginReply(head);
    }
    boolean endsReply = writingFinalReply && (isWhole || message instanceof LastHttpContent);
    ctx.write(message, endsReply ? promise.unvoid().addListener(this) : promise);
  }

  private void beginReply(HttpResponse head) {
    writingFinalReply = head.status().codeClass() != HttpStatusClass.INFORMATIONAL;
    if (writingFinalReply && unanswered == 1 && account.isShut()) {
      head.headers().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
      lastReplyAnnounced = true;
    }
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
