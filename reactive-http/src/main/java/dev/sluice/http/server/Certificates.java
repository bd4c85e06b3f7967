package dev.sluice.http.server;

import dev.sluice.http.internal.WatchedFiles;
import dev.sluice.http.server.internal.TrialHandshake;
import io.netty.handler.codec.http2.Http2SecurityUtil;
import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import reactor.util.Logger;
import reactor.util.Loggers;

/** Reads one listener's certificate, key and authorities, at its start and whenever they change. */
final class Certificates implements WatchedFiles.Source<Certificates.Loaded> {
  private static final Logger log = Loggers.getLogger(Tls.class);

  private static final Duration NOTICE = Duration.ofDays(14);

  record Loaded(SslContext context, Instant expiry) {}

  private final TlsSettings settings;
  private final Path chain;
  private final Path key;
  private final ApplicationProtocolConfig alpn;
  private Instant nextWarning = Instant.MIN;

  private Certificates(TlsSettings settings, Path chain, Path key, ApplicationProtocolConfig alpn) {
    this.settings = settings;
    this.chain = chain;
    this.key = key;
    this.alpn = alpn;
  }

  static WatchedFiles<Loaded> watch(
      TlsSettings settings, Path chain, Path key, ApplicationProtocolConfig alpn) {
    List<Path> files =
        Stream.of(chain, key, settings.authorities).filter(Objects::nonNull).toList();
    return WatchedFiles.of(files, new Certificates(settings, chain, key, alpn), log);
  }

  @Override
  public Loaded read() {
    X509Certificate own = Pem.authorities(chain).get(0);
    try {
      SslContextBuilder server = restrict(Pem.identity(chain, key, settings.password));
      TrialHandshake.run(server.build(), trustingClient());
      server.applicationProtocolConfig(alpn).clientAuth(settings.clientCheck);
      if (settings.authorities != null) {
        server.trustManager(Pem.authorities(settings.authorities));
      }
      return new Loaded(server.build(), own.getNotAfter().toInstant());
    } catch (SSLException | IllegalArgumentException e) {
      throw new ServerStartException(
          "cannot shake hands with "
              + chain
              + " and "
              + key
              + "; check that the key is the certificate's, and suits the protocols and ciphers: "
              + e.getMessage(),
          e);
    }
  }

  /** Whatever a listener has set on its sessions carries over. */
  @Override
  public Loaded readAgain(Loaded old) {
    Loaded renewed = read();
    if (renewed.expiry.isBefore(Instant.now()) && renewed.expiry.isBefore(old.expiry)) {
      throw new ServerStartException(
          "the certificate in " + chain + " expired at " + renewed.expiry, null);
    }
    renewed
        .context
        .sessionContext()
        .setSessionTimeout(old.context.sessionContext().getSessionTimeout());
    renewed
        .context
        .sessionContext()
        .setSessionCacheSize(old.context.sessionContext().getSessionCacheSize());
    nextWarning = Instant.MIN;
    return renewed;
  }

  /** Warns once a day. */
  @Override
  public void inspect(Loaded current) {
    Instant now = Instant.now();
    if (now.isAfter(nextWarning) && now.plus(NOTICE).isAfter(current.expiry)) {
      nextWarning = now.plus(Duration.ofDays(1));
      log.warn(
          "The certificate in {} {} at {}; replace its files, and it is read again",
          chain,
          now.isAfter(current.expiry) ? "expired" : "expires",
          current.expiry);
    }
  }

  private SslContext trustingClient() throws SSLException {
    return restrict(SslContextBuilder.forClient())
        .trustManager(Pem.authorities(chain))
        .endpointIdentificationAlgorithm(null)
        .build();
  }

  private SslContextBuilder restrict(SslContextBuilder context) {
    List<String> ciphers = settings.ciphers == null ? Http2SecurityUtil.CIPHERS : settings.ciphers;
    return context
        .protocols(settings.protocols)
        .ciphers(ciphers.stream().filter(name -> !name.contains("_PSK_")).toList());
  }
}
