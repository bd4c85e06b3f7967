package dev.sluice.http.ingest.internal.request;

import dev.sluice.http.internal.RequestChannels;
import dev.sluice.http.server.Tls;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyInbound;

/**
 * Who sent some records.
 *
 * @param address null on a Unix socket
 * @param identity a token's name, or else a pre-shared key's identity or a certificate's subject
 * @param headers those that are to be kept, by their names in lower case
 */
public record Sender(
    @Nullable String address, @Nullable String identity, Map<String, String> headers) {

  public static Sender at(@Nullable SocketAddress peer) {
    return new Sender(
        peer instanceof InetSocketAddress inet ? NetUtil.toAddressString(inet.getAddress()) : null,
        null,
        Map.of());
  }

  /** The peer of a connection that is open. */
  public static Sender of(NettyInbound inbound) {
    return at(RequestChannels.socketOf(inbound).remoteAddress())
        .named(
            Tls.clientCertificates(inbound).stream()
                .findFirst()
                .map(own -> own.getSubjectX500Principal().getName())
                .orElse(null))
        .named(Tls.preSharedKeyIdentity(inbound).orElse(null));
  }

  /** The same with this identity, if there is one. */
  public Sender named(@Nullable String name) {
    return name == null ? this : new Sender(address, name, headers);
  }

  public Sender with(Map<String, String> kept) {
    return new Sender(address, identity, kept);
  }
}
