package dev.sluice.http.server.internal;

import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import javax.net.ssl.SSLException;

/**
 * Shakes hands in memory. A key that is not the certificate's, or ciphers that suit neither it nor
 * the protocols, would otherwise start a server that fails each client in turn.
 */
public final class TrialHandshake {
  private static final int MOST_FLIGHTS = 8;

  private TrialHandshake() {}

  public static void run(SslContext server, SslContext client) throws SSLException {
    SslHandler accepting = server.newHandler(ByteBufAllocator.DEFAULT);
    SslHandler connecting = client.newHandler(ByteBufAllocator.DEFAULT);
    var serverEnd = new EmbeddedChannel(accepting, new PeerErrors.Tls());
    var clientEnd = new EmbeddedChannel(connecting, new PeerErrors.Tls());
    for (int i = 0; i < MOST_FLIGHTS; i++) {
      carry(clientEnd, serverEnd);
      carry(serverEnd, clientEnd);
    }
    Throwable failure = accepting.handshakeFuture().cause();
    boolean succeeded = connecting.handshakeFuture().isSuccess();
    serverEnd.finishAndReleaseAll();
    clientEnd.finishAndReleaseAll();
    if (!succeeded) {
      throw new SSLException(failure == null ? "no agreement" : failure.getMessage(), failure);
    }
  }

  private static void carry(EmbeddedChannel from, EmbeddedChannel to) {
    while (to.isOpen() && !from.outboundMessages().isEmpty()) {
      to.writeInbound(from.<Object>readOutbound());
    }
  }
}
