package dev.sluice.http.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.internal.RequestChannels;
import dev.sluice.http.server.internal.TrialHandshake;
import io.netty.handler.codec.http2.Http2SecurityUtil;
import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.ApplicationProtocolConfig.Protocol;
import io.netty.handler.ssl.ApplicationProtocolConfig.SelectedListenerFailureBehavior;
import io.netty.handler.ssl.ApplicationProtocolConfig.SelectorFailureBehavior;
import io.netty.handler.ssl.ApplicationProtocolNames;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyInbound;
import reactor.netty.tcp.SslProvider;

/**
 * A server's TLS settings, from PEM files.
 *
 * <pre>{@code
 * Tls tls =
 *     Tls.fromPem(Path.of("server.crt"), Path.of("server.key"))
 *         .requireClientCertificates(Path.of("clients-ca.crt"));
 * GatedServer https = GatedServer.create().tls(tls);
 * TcpServer tcp = TcpServer.create().secure(tls.forTcp(Duration.ofSeconds(10)));
 * }</pre>
 *
 * <p>It is immutable: each setter returns a new one. The files are read when a server starts.
 */
public final class Tls {
  private static final ApplicationProtocolConfig HTTP_VERSIONS =
      new ApplicationProtocolConfig(
          Protocol.ALPN,
          SelectorFailureBehavior.NO_ADVERTISE,
          SelectedListenerFailureBehavior.ACCEPT,
          ApplicationProtocolNames.HTTP_2,
          ApplicationProtocolNames.HTTP_1_1);

  private final Identity identity;
  private final List<String> protocols;
  private final List<String> ciphers;
  private final Clients clients;

  private record Identity(Path chain, Path key, @Nullable String password) {
    @Override
    public String toString() {
      return chain + " and " + key;
    }
  }

  private record Clients(ClientAuth check, @Nullable Path authorities) {}

  private Tls(Identity identity, List<String> protocols, List<String> ciphers, Clients clients) {
    this.identity = identity;
    this.protocols = protocols;
    this.ciphers = ciphers;
    this.clients = clients;
  }

  /**
   * Returns settings that present this certificate.
   *
   * @param chain the server's certificate, then any intermediate ones
   * @param key its RSA, EC or EdDSA private key, in PKCS #8, PKCS #1 or SEC 1 form
   */
  public static Tls fromPem(Path chain, Path key) {
    return new Tls(
        new Identity(requireNonNull(chain, "chain"), requireNonNull(key, "key"), null),
        List.of("TLSv1.3", "TLSv1.2"),
        Http2SecurityUtil.CIPHERS,
        new Clients(ClientAuth.NONE, null));
  }

  /**
   * Returns the client's verified certificate, then its issuers; empty if it presented none.
   *
   * @param inbound an HTTP request whose reply has not ended, or what a {@code TcpServer} gives its
   *     handler
   */
  public static List<X509Certificate> clientCertificates(NettyInbound inbound) {
    SslHandler handler = RequestChannels.socketOf(inbound).pipeline().get(SslHandler.class);
    if (handler == null) {
      return List.of();
    }
    try {
      return Arrays.stream(handler.engine().getSession().getPeerCertificates())
          .map(X509Certificate.class::cast)
          .toList();
    } catch (SSLPeerUnverifiedException presentedNone) {
      return List.of();
    }
  }

  /** Decrypts the key with this password. By default the key is not encrypted. */
  public Tls keyPassword(String password) {
    var locked = new Identity(identity.chain, identity.key, requireNonNull(password, "password"));
    return new Tls(locked, protocols, ciphers, clients);
  }

  /** Allows only these protocols. The default is {@code TLSv1.3} and {@code TLSv1.2}. */
  public Tls protocols(String... names) {
    return new Tls(identity, atLeastOne(names, "protocols"), ciphers, clients);
  }

  /**
   * Allows only these cipher suites, by their IANA names. The default is AES-GCM and ChaCha20 with
   * forward secrecy, all of which HTTP/2 permits.
   */
  public Tls ciphers(String... names) {
    return new Tls(identity, protocols, atLeastOne(names, "ciphers"), clients);
  }

  /**
   * Refuses clients without a certificate from one of these authorities.
   *
   * @param authorities a PEM file, or a folder whose {@code .pem}, {@code .crt}, {@code .cer} and
   *     OpenSSL hash-named files are read
   */
  public Tls requireClientCertificates(Path authorities) {
    return checking(ClientAuth.REQUIRE, authorities);
  }

  /** Is as {@link #requireClientCertificates}, but also lets in clients that present none. */
  public Tls allowClientCertificates(Path authorities) {
    return checking(ClientAuth.OPTIONAL, authorities);
  }

  /**
   * Reads the files, and returns these settings in the form that {@code TcpServer.secure} takes.
   *
   * @throws ServerStartException naming the file or setting at fault
   */
  public SslProvider forTcp(Duration handshakeTimeout) {
    return provider(ApplicationProtocolConfig.DISABLED, handshakeTimeout);
  }

  SslProvider forHttp(Duration handshakeTimeout) {
    return provider(HTTP_VERSIONS, handshakeTimeout);
  }

  private SslProvider provider(ApplicationProtocolConfig alpn, Duration handshakeTimeout) {
    SslContextBuilder server =
        Pem.identity(identity.chain, identity.key, identity.password)
            .protocols(protocols)
            .ciphers(ciphers);
    try {
      TrialHandshake.run(server.build(), trustingClient());
      server.applicationProtocolConfig(alpn).clientAuth(clients.check);
      if (clients.authorities != null) {
        server.trustManager(Pem.authorities(clients.authorities));
      }
      return SslProvider.builder()
          .sslContext(server.build())
          .handshakeTimeout(handshakeTimeout)
          .build();
    } catch (SSLException | IllegalArgumentException e) {
      throw new ServerStartException(
          "cannot shake hands with "
              + identity
              + "; check that the key is the certificate's, and suits the protocols and ciphers: "
              + e.getMessage(),
          e);
    }
  }

  private SslContext trustingClient() throws SSLException {
    return SslContextBuilder.forClient()
        .trustManager(Pem.authorities(identity.chain))
        .endpointIdentificationAlgorithm(null)
        .protocols(protocols)
        .ciphers(ciphers)
        .build();
  }

  private Tls checking(ClientAuth check, Path authorities) {
    var checked = new Clients(check, requireNonNull(authorities, "authorities"));
    return new Tls(identity, protocols, ciphers, checked);
  }

  private static List<String> atLeastOne(String[] names, String setting) {
    if (requireNonNull(names, setting).length == 0) {
      throw new IllegalArgumentException(setting + " needs at least one name");
    }
    return List.of(names);
  }
}
