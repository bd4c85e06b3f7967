package dev.sluice.http.server;

import static java.util.Objects.requireNonNull;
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
import io.netty.handler.codec.http2.Http2ResetFrame;
import io.netty.handler.codec.http2.Http2StreamChannel;
import io.netty.util.AttributeKey;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyPipeline;

/**
 * Follows a request and its reply, and holds the body to its limit and its minimum rate. There is
 * one for each HTTP/2 stream, and one for all the requests of an HTTP/1 connection, which reach it
 * one at a time.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A write's promise belongs to the writer.
final class Exchange extends ChannelDuplexHandler implements ChannelFutureListener {
  private static final String NAME = "sluice.exchange";
  private static final AttributeKey<Exchange> KEY = AttributeKey.valueOf(Exchange.class, "self");

  private final ServerSettings settings;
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

  private Exchange(ServerSettings settings, Channel channel) {
    this.settings = settings;
    this.channel = channel;
    this.watchdog = Watchdog.of(Requests.socketOf(channel));
  }

  /** Begins to follow the request whose head is about to come down this channel's pipeline. */
  static void begin(ServerSettings settings, Channel channel) {
    Exchange exchange = channel.attr(KEY).get();
    if (exchange == null) {
      exchange = new Exchange(settings, channel);
      channel.attr(KEY).set(exchange);
      channel.pipeline().addAfter(NettyPipeline.HttpTrafficHandler, NAME, exchange);
    }
    exchange.reset();
  }

  static Exchange of(Channel channel) {
    return requireNonNull(channel.attr(KEY).get());
  }

  private void reset() {
    watchdog.ended(this);
    watchdog.began(this);
    receiving = true;
    limit = GatedServer.NO_BODY_LIMIT;
    received = 0;
    receivedAtLastVisit = 0;
    behind = 0;
    refused = false;
    writingFinalReply = false;
    answered = false;
  }

  void limitBodyTo(long bytes) {
    limit = bytes;
  }

  boolean isStream() {
    return channel instanceof Http2StreamChannel;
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
      if (behind > settings.idleTimeout.toNanos()) {
        channel.close();
      }
    } else if (receiving && settings.minBodyRate > 0) {
      double earned = (double) (received - receivedAtLastVisit) / settings.minBodyRate;
      receivedAtLastVisit = received;
      behind = Math.max(0, behind - (long) (earned * SECONDS.toNanos(1)));
      if (reading && behind >= settings.bodyGrace.toNanos()) {
        refuse(BodyRefusedException.tooSlow(settings.minBodyRate));
      } else if (reading) {
        behind += beat;
      }
    }
  }

  private void refuse(BodyRefusedException reason) {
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
    if (!refused && received > limit && !(message instanceof HttpRequest)) {
      refuse(BodyRefusedException.tooLarge(limit));
    }
    if (refused) {
      part.release();
      return;
    }
    boolean last = part instanceof LastHttpContent;
    receiving &= !last;
    ctx.fireChannelRead(part);
    if (last) {
      endIfDone();
    }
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
    endIfDone();
  }

  private void endIfDone() {
    if (answered && !receiving) {
      watchdog.ended(this);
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

  void abandon() {
    channel.close();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    watchdog.ended(this);
  }

  /**
   * Takes the place of the body's next bytes, and throws when they are read. So the error keeps its
   * order, waits for demand and comes once. Reactor Netty would signal a pipeline exception twice,
   * or log it if the handler had not subscribed yet.
   */
  private static final class Refusal extends DefaultHttpContent {
    private final BodyRefusedException reason;

    Refusal(BodyRefusedException reason) {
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
