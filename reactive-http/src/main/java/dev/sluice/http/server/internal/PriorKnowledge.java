package dev.sluice.http.server.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.net.SocketAddress;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.netty.ChannelPipelineConfigurer;
import reactor.netty.ConnectionObserver;
import reactor.netty.NettyPipeline;

/**
 * Turns a plain-text connection over to HTTP/2 if it opens with that protocol's preface (RFC 9113,
 * section 3.3).
 *
 * <p>Reactor Netty's own way of serving both builds an HTTP/2 codec for every connection, and
 * honours {@code Upgrade: h2c}, which the RFC has retired and which needs a whole body in memory.
 */
public final class PriorKnowledge extends ByteToMessageDecoder {
  public static final String NAME = "sluice.priorKnowledge";

  /** The method is reserved for the preface, so it is enough to tell by. */
  private static final byte[] PREFACE = "PRI ".getBytes(US_ASCII);

  private final Supplier<ChannelHandler> http2Initializer;

  public PriorKnowledge(Supplier<ChannelHandler> http2Initializer) {
    this.http2Initializer = http2Initializer;
  }

  /**
   * Returns an initialiser to be given to a server before any other. Reactor Netty builds the
   * HTTP/2 pipeline by initialising the connection again, and those that follow this one sit that
   * out, so that a user's handlers are added once.
   */
  public static ChannelPipelineConfigurer runsOnce() {
    return new RunsOnce(ChannelPipelineConfigurer.emptyConfigurer());
  }

  private record RunsOnce(ChannelPipelineConfigurer initializers)
      implements ChannelPipelineConfigurer {
    @Override
    public ChannelPipelineConfigurer then(ChannelPipelineConfigurer next) {
      return new RunsOnce(initializers.then(next));
    }

    @Override
    public void onChannelInit(
        ConnectionObserver observer, Channel socket, @Nullable SocketAddress remote) {
      if (socket.pipeline().get(NAME) == null) {
        initializers.onChannelInit(observer, socket, remote);
      }
    }
  }

  /** Most connections show themselves at the first read, and need none of the decoder's work. */
  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) throws Exception {
    if (actualReadableBytes() == 0 && message instanceof ByteBuf first && !mayBePreface(first)) {
      ctx.pipeline().remove(this);
      ctx.fireChannelRead(first);
    } else {
      super.channelRead(ctx, message);
    }
  }

  @Override
  protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    if (!mayBePreface(in)) {
      ctx.pipeline().remove(this);
    } else if (in.readableBytes() >= PREFACE.length) {
      turnToHttp2(ctx.pipeline());
    }
  }

  private static boolean mayBePreface(ByteBuf in) {
    for (int i = 0; i < Math.min(PREFACE.length, in.readableBytes()); i++) {
      if (in.getByte(in.readerIndex() + i) != PREFACE[i]) {
        return false;
      }
    }
    return true;
  }

  private void turnToHttp2(ChannelPipeline pipeline) {
    for (String name : pipeline.names()) {
      if (name.startsWith(NettyPipeline.LEFT) || name.startsWith(NettyPipeline.RIGHT)) {
        pipeline.remove(name);
      }
    }
    pipeline.addLast(http2Initializer.get());
    pipeline.addLast(new PeerErrors.Http2());
    pipeline.remove(this);
  }
}
