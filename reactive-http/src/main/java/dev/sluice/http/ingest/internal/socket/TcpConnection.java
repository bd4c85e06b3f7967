package dev.sluice.http.ingest.internal.socket;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.request.Sender;
import dev.sluice.http.ingest.internal.stats.DropReason;
import dev.sluice.http.ingest.internal.upload.Inflow;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandler;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Future;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.NettyInbound;

/**
 * One sender of bare lines, from its handshake to its end. Unless the sender itself closes in good
 * order, the last line counts as cut off. It lives on the channel's event loop.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
final class TcpConnection extends ChannelInboundHandlerAdapter {
  private static final Duration TOKEN_TIMEOUT = Duration.ofSeconds(10);

  private final LineIntake intake;
  private final Channel channel;
  private final String peer;
  private final TokenLine tokenLine;
  private final Deframer deframer = new Deframer();
  private @Nullable SslHandler tls;
  private boolean isReading;
  private boolean hasSent;
  private boolean isCutOff;
  private boolean isCounted;

  TcpConnection(LineIntake intake, Channel channel) {
    this.intake = intake;
    this.channel = channel;
    this.peer = String.valueOf(channel.remoteAddress());
    this.tokenLine = intake.newTokenLine();
  }

  /** Completes when the connection has ended and its lines are stored. */
  Mono<Void> read(NettyInbound inbound) {
    isReading = true;
    Future<?> deadline =
        channel
            .eventLoop()
            .schedule(this::dropUnlessAdmitted, TOKEN_TIMEOUT.toMillis(), MILLISECONDS);
    channel.closeFuture().addListener(closed -> deadline.cancel(false));
    Flux<ByteBuf> lines =
        inbound
            .receive()
            .doOnNext(bytes -> hasSent = true)
            .filter(tokenLine::pass)
            .map(deframer::read)
            .onErrorResume(error -> !(error instanceof Refusal), this::broke)
            .concatWith(Flux.defer(this::end));
    Sender peerItself = Sender.of(inbound);
    var upload =
        intake
            .upload(Inflow.of(channel, lines), () -> peerItself.named(tokenLine.name()))
            .thenAccept(this::countIfStopped);
    return Mono.fromFuture(upload, /* suppressCancel= */ true);
  }

  private Flux<ByteBuf> end() {
    if (hasSent && tokenLine.isPending()) {
      return Flux.error(TokenLine.missing());
    }
    SslHandler secured = tls;
    isCutOff |=
        secured != null
            && !secured.sslCloseFuture().isSuccess(); // TLS has a way to say that it has ended.
    return isCutOff ? deframer.end().concatWith(Mono.error(new EOFException())) : deframer.end();
  }

  private Mono<ByteBuf> broke(Throwable cause) {
    isCutOff = true;
    if (hasSent) { // Otherwise it is a load balancer's probe, and nothing is lost.
      count(
          DropReason.RESET,
          "the connection broke, so its last lines may be missing; have the sender close it in good order: "
              + cause.getMessage());
    }
    return Mono.empty();
  }

  /** If the reading was not stopped, the bad lines are in the quarantine and nothing is dropped. */
  private void countIfStopped(Outcome outcome) {
    if (outcome.stopped()) {
      count(DropReason.ofStatus(outcome.status()), String.valueOf(outcome.receipt().message()));
    }
  }

  private void dropUnlessAdmitted() {
    if (tokenLine.isPending()) {
      drop(DropReason.TOKEN, TokenLine.missing().reason());
    }
  }

  void dropAsIdle() {
    drop(
        DropReason.IDLE,
        "it was closed as idle, and a shipper may lose its next line; raise --tcp-idle-timeout, or the limit on descriptors or connections");
  }

  void dropAtShutdown() {
    drop(
        DropReason.SERVER,
        "it was still sending when the server stopped, so its last lines may be missing");
  }

  private void drop(DropReason reason, String message) {
    count(reason, message);
    cutOff();
  }

  void cutOff() {
    isCutOff = true;
    channel.close();
  }

  private void count(DropReason reason, String message) {
    if (!isCounted) {
      isCounted = true;
      intake.droppedConnection(reason, peer, message);
    }
  }

  /** Counts the handshake if it fails, unless the peer closed without a word, as a probe does. */
  void watch(SslHandler tls) {
    this.tls = tls;
    var firstBytes = new FirstBytes();
    channel
        .pipeline()
        .addFirst(firstBytes)
        .addAfter(channel.pipeline().context(tls).name(), null, this);
    tls.handshakeFuture()
        .addListener(
            handshake -> {
              Throwable failure = handshake.cause();
              if (failure instanceof SSLException || (failure != null && firstBytes.haveCome)) {
                drop(DropReason.HANDSHAKE, "the TLS handshake failed: " + explain(failure));
              }
            });
  }

  private static String explain(Throwable failure) {
    if (failure instanceof NotSslRecordException) {
      // Netty's message may be a dump of the text, whose first line may be the token.
      return "what came is not TLS; switch TLS on in the shipper";
    }
    return (failure instanceof SSLException ? failure.getMessage() : "the connection was closed")
        + "; check that the shipper trusts the server's certificate, and has one from --tls-client-ca if that is set";
  }

  /**
   * Before it has a handler, Reactor Netty would log each of a sender's failings, without bound.
   */
  @Override
  public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
    if (!isReading && (cause instanceof IOException || cause instanceof DecoderException)) {
      cutOff();
    } else {
      ctx.fireExceptionCaught(cause);
    }
  }

  private static final class FirstBytes extends ChannelInboundHandlerAdapter {
    boolean haveCome;

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object bytes) {
      haveCome = true;
      ctx.fireChannelRead(bytes);
    }
  }
}
