package dev.sluice.http.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.internal.RequestChannels;
import dev.sluice.http.internal.WatchedFiles;
import dev.sluice.http.internal.psk.PskContext;
import dev.sluice.http.internal.psk.PskIdentity;
import dev.sluice.http.internal.psk.PskSettings;
import dev.sluice.http.server.internal.RenewingContext;
import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.ApplicationProtocolConfig.Protocol;
import io.netty.handler.ssl.ApplicationProtocolConfig.SelectedListenerFailureBehavior;
import io.netty.handler.ssl.ApplicationProtocolConfig.SelectorFailureBehavior;
import io.netty.handler.ssl.ApplicationProtocolNames;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyInbound;
import reactor.netty.tcp.SslProvider;

/**
 * A server's TLS settings: a certificate in PEM files, pre-shared keys, or both.
 *
 * <pre>{@code
 * Tls tls =
 *     Tls.fromPem(Path.of("server.crt"), Path.of("server.key"))
 *         .requireClientCertificates(Path.of("clients-ca.crt"));
 * GatedServer https = GatedServer.create().tls(tls);
 * TcpServer tcp = TcpServer.create().secure(tls.forTcp(Duration.ofSeconds(10)));
 * }</pre>
 *
 * <p>It is immutable: each setter returns a new one. The files are read when a server starts, and
 * again within a second of a change, for the connections that come after that. If they are then
 * wrong, that is logged and the old ones stay.
 */
public final class Tls {
  private static final ApplicationProtocolConfig HTTP_VERSIONS =
      new ApplicationProtocolConfig(
          Protocol.ALPN,
          SelectorFailureBehavior.NO_ADVERTISE,
          SelectedListenerFailureBehavior.ACCEPT,
          ApplicationProtocolNames.HTTP_2,
          ApplicationProtocolNames.HTTP_1_1);

  private final TlsSettings settings;

  /** What one listener has made of the settings. */
  record Started(SslProvider provider, Optional<WatchedFiles<Certificates.Loaded>> certificates) {
    Optional<Instant> certificateExpiry() {
      return certificates.map(files -> files.get().expiry());
    }

    void stop() {
      certificates.ifPresent(WatchedFiles::stop);
    }
  }

  private Tls(TlsSettings settings) {
    this.settings = settings;
  }

  /**
   * Returns settings that present this certificate.
   *
   * @param chain the server's certificate, then any intermediate ones
   * @param key its RSA, EC or EdDSA private key, in PKCS #8, PKCS #1 or SEC 1 form
   */
  public static Tls fromPem(Path chain, Path key) {
    return new Tls(new TlsSettings())
        .with(
            s -> {
              s.chain = requireNonNull(chain, "chain");
              s.key = requireNonNull(key, "key");
            });
  }

  /**
   * Returns settings that let in only clients with one of these keys, over HTTP/1.1 or plain TCP.
   */
  public static Tls fromPreSharedKeys(PreSharedKeys keys) {
    return new Tls(new TlsSettings()).preSharedKeys(keys);
  }

  /**
   * Returns the identity of the pre-shared key that the client has shown itself to have, if it has.
   *
   * @param inbound as for {@link #clientCertificates}
   */
  public static Optional<String> preSharedKeyIdentity(NettyInbound inbound) {
    SslHandler handler = RequestChannels.socketOf(inbound).pipeline().get(SslHandler.class);
    try {
      return handler != null
              && handler.engine().getSession().getPeerPrincipal() instanceof PskIdentity identity
          ? Optional.of(identity.name())
          : Optional.empty();
    } catch (SSLPeerUnverifiedException anonymous) {
      return Optional.empty();
    }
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
    return with(s -> s.password = requireNonNull(password, "password"));
  }

  /** Allows only these protocols. The default is {@code TLSv1.3} and {@code TLSv1.2}. */
  public Tls protocols(String... names) {
    return with(s -> s.protocols = atLeastOne(names, "protocols"));
  }

  /**
   * Allows only these cipher suites, by their IANA names. The default is AES-GCM and ChaCha20 with
   * forward secrecy, all of which HTTP/2 permits. Pre-shared keys also have suites without it, for
   * small devices.
   */
  public Tls ciphers(String... names) {
    return with(s -> s.ciphers = atLeastOne(names, "ciphers"));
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

  /** Also lets in clients that have one of these keys. They are asked for no certificate. */
  public Tls preSharedKeys(PreSharedKeys keys) {
    return with(s -> s.preSharedKeys = requireNonNull(keys, "keys"));
  }

  /**
   * Reads the files, and returns these settings in the form that {@code TcpServer.secure} takes.
   *
   * @throws ServerStartException naming the file or setting at fault
   */
  public SslProvider forTcp(Duration handshakeTimeout) {
    return start(ApplicationProtocolConfig.DISABLED, handshakeTimeout).provider;
  }

  Started forHttp(Duration handshakeTimeout) {
    return start(HTTP_VERSIONS, handshakeTimeout);
  }

  private Started start(ApplicationProtocolConfig alpn, Duration handshakeTimeout) {
    Optional<WatchedFiles<Certificates.Loaded>> certificates =
        settings.chain == null || settings.key == null
            ? Optional.empty()
            : Optional.of(Certificates.watch(settings, settings.chain, settings.key, alpn));
    SslContext context =
        certificates.map(files -> new RenewingContext(() -> files.get().context())).orElse(null);
    if (settings.preSharedKeys != null) {
      context = withPreSharedKeys(settings.preSharedKeys, context);
    }
    return new Started(
        SslProvider.builder()
            .sslContext(requireNonNull(context))
            .handshakeTimeout(handshakeTimeout)
            .build(),
        certificates);
  }

  private SslContext withPreSharedKeys(PreSharedKeys keys, @Nullable SslContext certificates) {
    if (certificates == null && settings.authorities != null) {
      throw new ServerStartException(
          "client certificates need a certificate of the server's own", null);
    }
    try {
      return PskContext.forServer(
          new PskSettings(keys.lookup, keys.hint, settings.protocols, settings.ciphers),
          certificates);
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw new ServerStartException(String.valueOf(e.getMessage()), e);
    }
  }

  private Tls checking(ClientAuth check, Path authorities) {
    return with(
        s -> {
          s.clientCheck = check;
          s.authorities = requireNonNull(authorities, "authorities");
        });
  }

  private Tls with(Consumer<TlsSettings> change) {
    TlsSettings copy = settings.copy();
    change.accept(copy);
    return new Tls(copy);
  }

  private static List<String> atLeastOne(String[] names, String setting) {
    if (requireNonNull(names, setting).length == 0) {
      throw new IllegalArgumentException(setting + " needs at least one name");
    }
    return List.of(names);
  }
}
