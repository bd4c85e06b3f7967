package dev.sluice.demo;

import dev.sluice.http.ingest.AccessToken;
import dev.sluice.http.ingest.IngestOptions;
import dev.sluice.http.server.GatedServer;
import dev.sluice.http.server.PreSharedKeys;
import dev.sluice.http.server.Tls;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
      names = "--token-file",
      paramLabel = "FILE",
      description = "Lines of TOKEN [name=NAME] [streams=A,B*], instead of --token.")
  @Nullable Path tokenFile;

  @Option(
      names = "--trusted-origins",
      paramLabel = "ORIGIN",
      split = ",",
      description = "Web pages that may post, such as https://app.example.org (none).")
  List<String> trustedOrigins = new ArrayList<>();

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

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, in PEM.")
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
      names = "--tls-psk-file",
      paramLabel = "FILE",
      description = "Speak TLS with pre-shared keys: lines of identity:hex-key.")
  @Nullable Path preSharedKeys;

  @Option(
      names = "--tls-psk-hint",
      paramLabel = "TEXT",
      description = "The identity hint, for TLS 1.2.")
  @Nullable String identityHint;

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

  private @Nullable AccessToken tokens;
  private @Nullable Tls tls;

  static boolean isLoopback(String host) {
    try {
      return InetAddress.getByName(host).isLoopbackAddress();
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("cannot listen on " + host + ": no such host", e);
    }
  }

  /** Refuses an address that would let anyone on the network in. */
  void checkMayListen(String flag, String host) {
    if (clientAuthorities == null && (preSharedKeys == null || certificate != null)) {
      checkMayListenWithoutTls(flag, host, "set SLUICE_TOKEN or --tls-client-ca");
    }
  }

  void checkMayListenWithoutTls(String flag, String host, String remedy) {
    if (token == null && tokenFile == null && !allowAnonymous && !isLoopback(host)) {
      throw new IllegalArgumentException(
          "%s %s is open to the network: %s, or say --allow-anonymous"
              .formatted(flag, host, remedy));
    }
  }

  /** Reads the files of tokens and keys, once for all listeners. */
  void load() {
    if (token != null && tokenFile != null) {
      throw new IllegalArgumentException("give either --token (or SLUICE_TOKEN) or --token-file");
    }
    tokens =
        tokenFile != null
            ? AccessToken.fromFile(tokenFile)
            : token != null ? AccessToken.of(token) : null;
    tls = readTls();
  }

  @Nullable AccessToken token() {
    return tokens;
  }

  @Nullable Tls tls() {
    return tls;
  }

  IngestOptions applyTo(IngestOptions options) {
    for (String origin : trustedOrigins) {
      if (!origin.matches("[a-z][a-z0-9+.-]*://[^/?#*\\sA-Z]+")) {
        throw new IllegalArgumentException(
            "--trusted-origins takes origins such as https://app.example.org, in lower case and with no path");
      }
    }
    return (tokens == null ? options : options.token(tokens)).trustedOrigins(trustedOrigins);
  }

  private @Nullable Tls readTls() {
    Tls made = identity();
    if (made == null) {
      return null;
    }
    made = keyPassword == null ? made : made.keyPassword(keyPassword);
    made = protocols.isEmpty() ? made : made.protocols(protocols.toArray(String[]::new));
    made = ciphers.isEmpty() ? made : made.ciphers(ciphers.toArray(String[]::new));
    return clientAuthorities == null ? made : made.requireClientCertificates(clientAuthorities);
  }

  private @Nullable Tls identity() {
    PreSharedKeys keys = keys();
    if (certificate != null && key != null) {
      return keys == null
          ? Tls.fromPem(certificate, key)
          : Tls.fromPem(certificate, key).preSharedKeys(keys);
    }
    boolean wantsCertificate =
        Stream.of(certificate, key, clientAuthorities, keyPassword).anyMatch(Objects::nonNull);
    if (wantsCertificate || (keys == null && !(protocols.isEmpty() && ciphers.isEmpty()))) {
      throw new IllegalArgumentException("TLS needs both --tls-cert and --tls-key");
    }
    return keys == null ? null : Tls.fromPreSharedKeys(keys);
  }

  private @Nullable PreSharedKeys keys() {
    if (preSharedKeys == null && identityHint != null) {
      throw new IllegalArgumentException("--tls-psk-hint needs --tls-psk-file");
    }
    PreSharedKeys keys = preSharedKeys == null ? null : PreSharedKeys.fromFile(preSharedKeys);
    return keys == null || identityHint == null ? keys : keys.identityHint(identityHint);
  }

  GatedServer secure(GatedServer server) {
    return tls == null ? server : server.tls(tls);
  }
}
