package dev.sluice.http.server.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpStatusClass;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http2.Http2ResetFrame;
import io.netty.handler.codec.http2.Http2StreamChannel;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyPipeline;

/**
 * Follows a request and its reply, and holds the body to its limit and its minimum rate. Each
 * HTTP/2 stream has one. An HTTP/1 connection gets one when it first needs it, for all its later
 * requests too.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A write's promise belongs to the writer.
public final class Exchange extends ChannelDuplexHandler implements ChannelFutureListener {
  private static final String NAME = "sluice.exchange";

  private final Deadlines deadlines;
  private final Channel channel;
  private final Watchdog watchdog;

  private boolean receiving;
  private long limit;
  private long received;
  private long receivedAtLastVisit;

  /** How far the body is behind the minimum rate, or how long since it was refused or answered. */
  private long behind;

  private boolean refused;

  private boolean writingFinalReply;
  private boolean answered;
  private @Nullable ChannelFuture lastWrite;

  Exchange(Deadlines deadlines, Watchdog watchdog, Channel channel) {
    this.deadlines = deadlines;
    this.watchdog = watchdog;
    this.channel = channel;
    channel.pipeline().addAfter(NettyPipeline.HttpTrafficHandler, NAME, this);
  }

  /** Begins a request whose head has just passed. Only a stream's last frame ends its body. */
  void begin(boolean hasBody) {
    receiving = hasBody || isStream();
    limit = Long.MAX_VALUE;
    received = 0;
    receivedAtLastVisit = 0;
    behind = 0;
    refused = false;
    writingFinalReply = false;
    answered = false;
  }

  public void limitBodyTo(long bytes) {
    limit = bytes;
  }

  private boolean isStream() {
    return channel instanceof Http2StreamChannel;
  }

  boolean isReceiving() {
    return receiving;
  }

  /** Whether more body is due that the handler is not asking for. */
  boolean isPaused() {
    return receiving && !answered && !channel.config().isAutoRead();
  }

  boolean isSending() {
    return lastWrite != null && !lastWrite.isDone();
  }

  /** Whether the client may still be sending, although its reply is complete. */
  boolean isUnheeded() {
    return receiving && answered;
  }

  void visit(long beat, boolean reading) {
    if (isUnheeded()) {
      behind += beat;
      if (behind > Watchdog.LINGER) {
        channel.close();
      }
    } else if (refused) {
      // A handler that swallows the refusal would wait for the end of the body for ever.
      behind += reading && !writingFinalReply ? beat : 0;
      if (behind > deadlines.idle().toNanos()) {
        channel.close();
      }
    } else if (receiving && deadlines.minBodyRate() > 0 && !hasArrivedWhole()) {
      double earned = (double) (received - receivedAtLastVisit) / deadlines.minBodyRate();
      receivedAtLastVisit = received;
      behind = Math.max(0, behind - (long) (earned * SECONDS.toNanos(1)));
      if (reading && behind >= deadlines.bodyGrace().toNanos()) {
        refuse(watchdog.errors.tooSlow(deadlines.minBodyRate()));
      } else if (reading) {
        behind += beat;
      }
    }
  }

  private boolean hasArrivedWhole() {
    return channel instanceof Http2StreamChannel stream
        && !stream.stream().state().remoteSideOpen();
  }

  private void refuse(RuntimeException reason) {
    refused = true;
    behind = 0;
    ChannelHandlerContext ctx = channel.pipeline().context(this);
    if (ctx != null) {
      ctx.fireChannelRead(new Refusal(reason));
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    if (!(message instanceof HttpContent part)) {
      ctx.fireChannelRead(message);
      return;
    }
    received += part.content().readableBytes();
    if (!refused && received > limit) {
      refuse(watchdog.errors.tooLarge(limit));
    }
    if (refused) {
      part.release();
      return;
    }
    if (part instanceof LastHttpContent) {
      receiving = false;
    }
    ctx.fireChannelRead(part);
  }

  @Override
  public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
    if (message instanceof HttpResponse reply) {
      writingFinalReply = reply.status().codeClass() != HttpStatusClass.INFORMATIONAL;
      if (reply.status().equals(HttpResponseStatus.SWITCHING_PROTOCOLS)) {
        receiving = false; // What follows is not HTTP, and is for the handler to pace.
      } else if (writingFinalReply && !isStream() && (refused || watchdog.isDraining())) {
        reply.headers().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
      }
    }
    ChannelPromise written = promise.unvoid();
    if (writingFinalReply && message instanceof LastHttpContent) {
      written.addListener(this);
    }
    lastWrite = written;
    ctx.write(message, written);
  }

  /** The last byte of the reply has gone to the kernel. */
  @Override
  public void operationComplete(ChannelFuture written) {
    answered = true;
    behind = 0;
  }

  /** Netty keeps a reset stream open until its queued frames are read, which may be never. */
  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
    ctx.fireUserEventTriggered(event);
    if (event instanceof Http2ResetFrame) {
      abandon();
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
    PeerErrors.passUnlessHttp2Error(ctx, cause);
  }

  void abandon() {
    channel.close();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    watchdog.forget(this);
  }

  /**
   * Takes the place of the body's next bytes, and throws when they are read. So the error keeps its
   * order, waits for demand and comes once. Reactor Netty would signal a pipeline exception twice,
   * or log it if the handler had not subscribed yet.
   */
  private static final class Refusal extends DefaultHttpContent {
    private final RuntimeException reason;

    Refusal(RuntimeException reason) {
      super(Unpooled.EMPTY_BUFFER);
      this.reason = reason;
    }

    @Override
    public ByteBuf content() {
      throw reason;
    }

    @Override
    public String toString() {
      return reason.toString();
    }
  }
}
