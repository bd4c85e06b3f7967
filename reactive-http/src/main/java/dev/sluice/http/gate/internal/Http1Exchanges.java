package dev.sluice.http.gate.internal;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpStatusClass;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyPipeline;

/**
 * Tells when an HTTP/1 connection is between requests, and makes a reply its last while the gate is
 * shut.
 *
 * <p>While each read is one whole request without a body, the {@link Tap} and Reactor Netty's
 * observer tell all there is to know. Anything else (a body, a head in pieces, pipelining, TLS, a
 * shut gate) puts handlers on both sides of the codec for the rest of the connection. They are not
 * there from the start because they cost a small request several per cent.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A write's promise belongs to the writer.
final class Http1Exchanges {
  private static final String BYTES = "sluice.bytes";

  private final Account account;
  private final IdleTracker connection;
  private final Channel channel;
  private final LastBytes input = new LastBytes();
  private final LastBytes body = new LastBytes();

  private int unanswered;
  private boolean readingHead;
  private boolean readingBody;
  private boolean lastReplyAnnounced;
  private boolean followingClosely;
  private @Nullable Bytes plainText;

  /** The read that is being decoded, if it began the request. It is not ours to keep or release. */
  private @Nullable ByteBuf firstRead;

  Http1Exchanges(Account account, IdleTracker connection, Channel channel) {
    this.account = account;
    this.connection = connection;
    this.channel = channel;
  }

  /** Under TLS the socket's bytes say only that something came. */
  void connected() {
    ChannelHandlerContext tls = channel.pipeline().context(SslHandler.class);
    if (tls != null) {
      firstRead = null;
      plainText = new Bytes();
      channel.pipeline().addAfter(tls.name(), BYTES, plainText);
    }
  }

  /** The connection has turned out to speak HTTP/2. */
  void stop() {
    followingClosely = true;
    if (plainText != null) {
      channel.pipeline().remove(plainText);
    }
  }

  /** A request is in progress from its first byte, long before the codec says anything. */
  void socketRead(ByteBuf bytes) {
    if (unanswered > 0) {
      followClosely();
    }
    if (plainText == null) {
      firstRead = readingHead ? null : bytes;
      input.append(bytes);
    }
    inputArrived();
  }

  private void inputArrived() {
    if (!readingBody) {
      readingHead = true;
      connection.busy();
    }
  }

  /** The codec has just passed this head on, and has read nothing beyond it. */
  void requestBegan(HttpHeaders head) {
    if (followingClosely) {
      return;
    }
    boolean cameAlone = firstRead != null && !firstRead.isReadable();
    firstRead = null;
    unanswered = 1;
    readingHead = false;
    if (!cameAlone || mayHaveBody(head) || account.isShut()) {
      readingBody = true;
      followClosely();
    }
  }

  /** Netty gives the handshake of an early WebSocket draft eight bytes that no length declares. */
  private static boolean mayHaveBody(HttpHeaders head) {
    String length = head.get(HttpHeaderNames.CONTENT_LENGTH);
    return head.contains(HttpHeaderNames.TRANSFER_ENCODING)
        || (length == null
            ? head.contains(HttpHeaderNames.SEC_WEBSOCKET_KEY1)
            : !length.equals("0"));
  }

  /** The last byte of a reply has gone to the kernel. */
  void replyEnded() {
    if (unanswered > 0) {
      unanswered--;
      restIfDone();
    }
  }

  private void restIfDone() {
    if (unanswered > 0 || readingBody) {
      return;
    }
    if (lastReplyAnnounced) {
      channel.close();
    } else if (!readingHead) {
      connection.idle();
    }
  }

  /** Adds the handlers, unless they are there or the connection has left HTTP/1 behind. */
  void followClosely() {
    if (followingClosely) {
      return;
    }
    followingClosely = true;
    ChannelPipeline pipeline = channel.pipeline();
    ChannelHandlerContext codec = pipeline.context(HttpServerCodec.class);
    if (codec != null && pipeline.get(NettyPipeline.HttpTrafficHandler) != null) {
      if (plainText == null) {
        plainText = new Bytes();
        pipeline.addBefore(codec.name(), BYTES, plainText);
      }
      pipeline.addAfter(codec.name(), "sluice.bodies", new Bodies());
      pipeline.addBefore(NettyPipeline.HttpTrafficHandler, "sluice.messages", new Messages());
    }
  }

  /** Sees the codec's input, which under TLS is not what the socket gave. */
  private final class Bytes extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      if (message instanceof ByteBuf bytes && bytes.isReadable()) {
        input.append(bytes);
        inputArrived();
      }
      ctx.fireChannelRead(message);
    }
  }

  /** Sees a body as it was sent, before a user's handler can decompress it. */
  private final class Bodies extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      if (message instanceof HttpRequest) {
        body.reset();
      }
      if (message instanceof HttpContent part) {
        body.append(part.content());
      }
      ctx.fireChannelRead(message);
    }
  }

  /**
   * Sees pipelined requests before they queue, and the rest of a body that was answered early. It
   * comes after any handler that answers requests itself, as those for h2c and CORS do, because
   * Reactor Netty reports no end of such a reply.
   */
  private final class Messages extends ChannelDuplexHandler {
    private boolean ignoringInput;

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      if (message instanceof HttpRequest) {
        beginRequest();
      }
      if (ignoringInput) {
        ReferenceCountUtil.release(message);
        return;
      }
      if (message instanceof LastHttpContent) {
        readingHead = input.goesOnPast(body);
        ctx.fireChannelRead(message);
        readingBody = false;
        restIfDone();
      } else {
        ctx.fireChannelRead(message);
      }
    }

    private void beginRequest() {
      // RFC 9112, section 9.6: a server that has said "close" takes no further request.
      ignoringInput = lastReplyAnnounced;
      if (!ignoringInput) {
        unanswered++;
        readingHead = false;
        readingBody = true;
        connection.busy();
      }
    }

    @Override
    public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
      if (account.isShut()
          && unanswered == 1
          && !readingHead
          && message instanceof HttpResponse head
          && head.status().codeClass() != HttpStatusClass.INFORMATIONAL) {
        head.headers().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
        lastReplyAnnounced = true;
      }
      ctx.write(message, promise);
    }
  }
}
