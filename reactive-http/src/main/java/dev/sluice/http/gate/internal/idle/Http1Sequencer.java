package dev.sluice.http.gate.internal.idle;

import io.netty.buffer.ByteBuf;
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
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpStatusClass;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.ssl.ApplicationProtocolNegotiationHandler;
import io.netty.util.ByteProcessor;
import java.util.ArrayDeque;
import java.util.Queue;
import reactor.netty.channel.ChannelOperations;

/**
 * Gives an HTTP/1 codec one request at a time, from a handler on each side of it.
 *
 * <p>The codec does not say whether it holds part of a head. Here it never gets a byte past the end
 * of a request until that request's exchange is over, so it is known exactly when the connection is
 * idle, and whether a reply may be its last. Pipelined requests wait as bytes, and reading stops
 * while they do, so there may be any number of them.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A write's promise belongs to the writer.
public final class Http1Sequencer {
  /** What the codec is reading. */
  private enum Stage {
    NOTHING,
    HEAD,
    BODY,
    /** Another protocol, or whatever follows a malformed request. It all passes as it comes. */
    UNFRAMED
  }

  private final IdleTracker connection;
  private final Channel socket;
  private final RequestBoundary boundary = new RequestBoundary();
  private final Queue<ByteBuf> waiting = new ArrayDeque<>(2);

  private Stage stage = Stage.NOTHING;
  private boolean inExchange;
  private int unanswered;
  private boolean lastReplyBegun;
  private boolean inputEnded;
  private boolean paused;
  private Runnable feedLater = () -> {};

  Http1Sequencer(IdleTracker connection, Channel socket) {
    this.connection = connection;
    this.socket = socket;
  }

  /** Returns whether the head of a request has come, and its body has yet to end. */
  public boolean isReadingBody() {
    return stage == Stage.BODY;
  }

  /** Returns whether the client has begun to send a request behind the one that is being served. */
  public boolean hasPipelinedInput() {
    return stage == Stage.NOTHING && !waiting.isEmpty();
  }

  /** Returns whether a request has come whole, and it or one behind it has yet to be served. */
  public boolean owesReply() {
    return stage == Stage.NOTHING && (inExchange || hasPipelinedInput());
  }

  /** Has the connection closed as soon as it {@linkplain #owesReply owes no reply}. */
  public void endInput() {
    inputEnded = true;
  }

  /**
   * Must follow the initialisers of users, so that no handler comes between these and the codec.
   */
  void install() {
    if (installAroundCodec()) {
      return;
    }
    ChannelPipeline pipeline = socket.pipeline();
    ChannelHandlerContext alpn = pipeline.context(ApplicationProtocolNegotiationHandler.class);
    if (alpn == null) {
      throw new IllegalStateException("the gate found no HTTP codec among " + pipeline.names());
    }
    pipeline.addAfter(alpn.name(), "sluice.negotiated", new AfterNegotiation());
  }

  private boolean installAroundCodec() {
    ChannelHandlerContext codec = socket.pipeline().context(HttpServerCodec.class);
    if (codec != null) {
      socket.pipeline().addBefore(codec.name(), "sluice.bytes", new BeforeCodec(codec));
      socket.pipeline().addAfter(codec.name(), "sluice.messages", new AfterCodec());
    }
    return codec != null;
  }

  /** An exchange is over when its request, its reply and its handler have all ended. */
  void endExchangeIfDone() {
    if (!inExchange
        || unanswered > 0
        || stage == Stage.BODY
        || stage == Stage.UNFRAMED
        || ChannelOperations.get(socket) != null) {
      return;
    }
    inExchange = false;
    if (lastReplyBegun) {
      socket.close();
    } else if (hasPipelinedInput()) {
      feedLater.run();
    } else if (stage == Stage.NOTHING) {
      connection.idle();
      closeIfSpent();
    }
  }

  /** Line ends between requests are no request (RFC 9112, section 2.2). */
  private void skipLineEnds() {
    while (hasPipelinedInput()) {
      ByteBuf bytes = waiting.element();
      int first = bytes.forEachByte(ByteProcessor.FIND_NON_CRLF);
      if (first >= 0) {
        bytes.readerIndex(first);
        return;
      }
      waiting.remove().release();
    }
  }

  private void closeIfSpent() {
    if (inputEnded && !owesReply()) {
      socket.close();
    }
  }

  /** By the first read after a handshake, ALPN has chosen the codec. */
  private final class AfterNegotiation extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext ctx, Object bytes) {
      installAroundCodec();
      ctx.fireChannelRead(bytes);
      if (!ctx.isRemoved()) {
        ctx.pipeline().remove(this);
      }
    }
  }

  private final class BeforeCodec extends ChannelInboundHandlerAdapter {
    private final ChannelHandlerContext codec;

    BeforeCodec(ChannelHandlerContext codec) {
      this.codec = codec;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext ctx) {
      Runnable resume = () -> resume(ctx);
      feedLater = () -> ctx.executor().execute(resume);
    }

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      if (!(message instanceof ByteBuf bytes)) {
        ctx.fireChannelRead(message);
        return;
      }
      if (codec.isRemoved()) {
        stage = Stage.UNFRAMED;
      }
      waiting.add(bytes);
      skipLineEnds();
      if (waiting.isEmpty()) {
        ctx.read(); // The codec would ask for more, had it been given these.
      }
      feed(ctx);
    }

    private void resume(ChannelHandlerContext ctx) {
      if (!waiting.isEmpty() && socket.isActive()) {
        feed(ctx);
        ctx.fireChannelReadComplete();
      }
    }

    private void feed(ChannelHandlerContext ctx) {
      for (ByteBuf bytes = waiting.peek(); bytes != null; bytes = waiting.peek()) {
        if (stage == Stage.NOTHING && (inExchange || lastReplyBegun)) {
          paused = true;
          socket.config().setAutoRead(false);
          return;
        }
        ctx.fireChannelRead(takeFrom(bytes));
      }
      closeIfSpent();
    }

    private ByteBuf takeFrom(ByteBuf bytes) {
      if (paused) {
        paused = false;
        socket.config().setAutoRead(true); // From the next head on, its handler's demand rules.
      }
      if (stage == Stage.NOTHING) {
        stage = Stage.HEAD;
        connection.busy();
      }
      int length = stage == Stage.UNFRAMED ? bytes.readableBytes() : boundary.advance(bytes);
      return length == bytes.readableBytes() ? waiting.remove() : bytes.readRetainedSlice(length);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext ctx) {
      waiting.forEach(ByteBuf::release);
      waiting.clear();
    }
  }

  private final class AfterCodec extends ChannelDuplexHandler implements ChannelFutureListener {
    private boolean writingFinalReply;

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      if (message instanceof HttpObject part && part.decoderResult().isFailure()) {
        stage = Stage.UNFRAMED;
      } else if (stage != Stage.UNFRAMED) {
        follow(message);
      }
      boolean endsRequest = message instanceof LastHttpContent;
      ctx.fireChannelRead(message);
      if (endsRequest) {
        endExchangeIfDone();
      }
    }

    private void follow(Object message) {
      if (message instanceof HttpRequest head) {
        inExchange = true;
        unanswered++;
        stage = boundary.expectBodyOf(head) ? Stage.BODY : Stage.NOTHING;
      }
      if (message instanceof LastHttpContent) {
        stage = Stage.NOTHING;
        boundary.expectHead();
      }
      skipLineEnds();
    }

    @Override
    public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
      if (message instanceof HttpResponse head) {
        beginReply(head);
      }
      boolean endsReply = writingFinalReply && message instanceof LastHttpContent;
      ctx.write(message, endsReply ? promise.unvoid().addListener(this) : promise);
    }

    private void beginReply(HttpResponse head) {
      writingFinalReply = head.status().codeClass() != HttpStatusClass.INFORMATIONAL;
      if (head.status().equals(HttpResponseStatus.SWITCHING_PROTOCOLS)) {
        stage = Stage.UNFRAMED;
        feedLater.run();
      } else if (writingFinalReply) {
        if (connection.gateIsShut() && !hasPipelinedInput()) {
          head.headers().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
        }
        // RFC 9112, section 9.6: a server that has said "close" takes no further request.
        lastReplyBegun |= !HttpUtil.isKeepAlive(head);
      }
    }

    /** The last byte of a reply has gone to the kernel. */
    @Override
    public void operationComplete(ChannelFuture written) {
      unanswered = Math.max(0, unanswered - 1);
      endExchangeIfDone();
    }
  }
}
