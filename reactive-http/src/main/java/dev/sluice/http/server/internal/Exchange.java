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
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpStatusClass;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http2.Http2CodecUtil;
import io.netty.handler.codec.http2.Http2ResetFrame;
import io.netty.handler.codec.http2.Http2StreamChannel;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyPipeline;
import reactor.netty.channel.ChannelOperations;

/**
 * Follows a request and its reply. It holds the body to its limit and its minimum rate, and sees
 * that one which is cut short ends in an error. Each HTTP/2 stream has one, and each HTTP/1
 * connection has one for all its requests.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A write's promise belongs to the writer.
public final class Exchange extends ChannelDuplexHandler implements ChannelFutureListener {
  private final Deadlines deadlines;
  private final Function<BodyFault, RuntimeException> toError;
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
  private boolean lastOnConnection;
  private boolean answered;
  private @Nullable ChannelFuture lastWrite;

  Exchange(
      Deadlines deadlines,
      Function<BodyFault, RuntimeException> toError,
      Watchdog watchdog,
      Channel channel) {
    this.deadlines = deadlines;
    this.toError = toError;
    this.watchdog = watchdog;
    this.channel = channel;
    Pipelines.addBefore(channel, NettyPipeline.HttpTrafficHandler, this);
  }

  /** Begins a request whose head has just passed. */
  void begin(boolean hasBody) {
    receiving = hasBody;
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

  boolean hasBegunReply() {
    return writingFinalReply;
  }

  boolean isAnswered() {
    return answered;
  }

  void visit(long beat, boolean reading) {
    if (receiving && answered) {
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
        refuse(BodyFault.tooSlow(deadlines.minBodyRate()));
      } else if (reading) {
        behind += beat;
      }
    }
  }

  private boolean hasArrivedWhole() {
    return channel instanceof Http2StreamChannel stream
        && !stream.stream().state().remoteSideOpen();
  }

  private void refuse(BodyFault fault) {
    refused = true;
    behind = 0;
    ChannelHandlerContext ctx = channel.pipeline().context(this);
    if (ctx != null) {
      ctx.fireChannelRead(new Refusal(toError.apply(fault)));
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    if (message instanceof HttpRequest || !(message instanceof HttpContent part)) {
      ctx.fireChannelRead(message);
      return;
    }
    received += part.content().readableBytes();
    if (!refused && received > limit) {
      refuse(BodyFault.tooLarge(limit));
    } else if (!refused && part.decoderResult().isFailure()) {
      // Reactor Netty would answer 400, but first tell the handler that its body was whole.
      refuse(BodyFault.MALFORMED);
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
        lastOnConnection = true;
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
    if (lastOnConnection) {
      channel.close();
    }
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
    if (Http2CodecUtil.getEmbeddedHttp2Exception(cause) != null) {
      prepareForCut();
    }
    PeerErrors.passUnlessHttp2Error(ctx, cause);
  }

  /**
   * If nobody has subscribed to a body when its channel closes, Reactor Netty gives whoever does so
   * later an empty one. With a subscriber it keeps the error for them, so this stands in as one.
   */
  void prepareForCut() {
    ChannelOperations<?, ?> request = receiving ? ChannelOperations.get(channel) : null;
    if (request != null) {
      // With unbounded demand it would be given the error twice.
      request.receiveObject().take(Integer.MAX_VALUE).onErrorComplete().subscribe();
    }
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
