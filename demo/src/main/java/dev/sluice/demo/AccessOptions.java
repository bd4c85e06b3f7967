package dev.sluice.demo;

import dev.sluice.http.ingest.AccessToken;
import dev.sluice.http.ingest.IngestOptions;
import dev.sluice.http.server.GatedServer;
import dev.sluice.http.server.Tls;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for who gets in: the token and TLS. */
final class AccessOptions {
  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description = "What senders must present. SLUICE_TOKEN keeps it out of the process list.")
  @Nullable String token;

  @Option(
      names = "--allow-anonymous",
      fallbackValue = "true",
      description = "Listen beyond loopback with no token or client certificates.")
  boolean allowAnonymous;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Speak TLS, with this PEM chain.")
  @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its PKCS #8 key.")
  @Nullable Path key;

  @Option(
      names = "--tls-key-password",
      paramLabel = "PASSWORD",
      description = "The key's password, if it has one.")
  @Nullable String keyPassword;

  @Option(
      names = "--tls-client-ca",
      paramLabel = "PATH",
      description = "Require client certificates from the authorities in this file or folder.")
  @Nullable Path clientAuthorities;

  @Option(
      names = "--tls-protocols",
      split = ",",
      paramLabel = "NAME",
      description = "The protocols to allow (TLSv1.3,TLSv1.2).")
  List<String> protocols = new ArrayList<>();

  @Option(
      names = "--tls-ciphers",
      split = ",",
      paramLabel = "NAME",
      description = "The cipher suites to allow, by IANA name.")
  List<String> ciphers = new ArrayList<>();

  static boolean isLoopback(String host) {
    try {
      return InetAddress.getByName(host).isLoopbackAddress();
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("cannot listen on " + host + ": no such host", e);
    }
  }

  /** Refuses an address that would let anyone on the network in. */
  void checkMayListen(String flag, String host) {
    if (clientAuthorities == null) {
      checkMayListenWithoutTls(flag, host, "set SLUICE_TOKEN or --tls-client-ca");
    }
  }

  void checkMayListenWithoutTls(String flag, String host, String remedy) {
    if (token == null && !allowAnonymous && !isLoopback(host)) {
      throw new IllegalArgumentException(
          "%s %s is open to the network: %s, or say --allow-anonymous"
              .formatted(flag, host, remedy));
    }
  }

  @Nullable AccessToken token() {
    return token == null ? null : AccessToken.of(token);
  }

  IngestOptions applyTo(IngestOptions options) {
    return token == null ? options : options.token(AccessToken.of(token));
  }

  @Nullable Tls tls() {
    if (certificate == null || key == null) {
      if (certificate != null
          || key != null
          || clientAuthorities != null
          || keyPassword != null
          || !protocols.isEmpty()
          || !ciphers.isEmpty()) {
        throw new IllegalArgumentException("TLS needs both --tls-cert and --tls-key");
      }
      return null;
    }
    Tls tls = Tls.fromPem(certificate, key);
    tls = keyPassword == null ? tls : tls.keyPassword(keyPassword);
    tls = protocols.isEmpty() ? tls : tls.protocols(protocols.toArray(String[]::new));
    tls = ciphers.isEmpty() ? tls : tls.ciphers(ciphers.toArray(String[]::new));
    return clientAuthorities == null ? tls : tls.requireClientCertificates(clientAuthorities);
  }

  GatedServer secure(GatedServer server) {
    Tls tls = tls();
    return tls == null ? server : server.tls(tls);
  }
}
