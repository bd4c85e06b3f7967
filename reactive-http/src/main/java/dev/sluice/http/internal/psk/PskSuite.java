package dev.sluice.http.internal.psk;

import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.tls.CipherSuite;
import org.bouncycastle.tls.ProtocolVersion;
import org.jspecify.annotations.Nullable;

/**
 * The cipher suites for pre-shared keys, best first. In TLS 1.3 a key belongs to one hash, which is
 * SHA-256 unless the two ends have agreed otherwise (RFC 8446, section 4.2.11).
 */
enum PskSuite {
  TLS_AES_128_GCM_SHA256(CipherSuite.TLS_AES_128_GCM_SHA256),
  TLS_CHACHA20_POLY1305_SHA256(CipherSuite.TLS_CHACHA20_POLY1305_SHA256),
  TLS_AES_128_CCM_SHA256(CipherSuite.TLS_AES_128_CCM_SHA256),
  TLS_ECDHE_PSK_WITH_AES_128_GCM_SHA256(CipherSuite.TLS_ECDHE_PSK_WITH_AES_128_GCM_SHA256),
  TLS_ECDHE_PSK_WITH_CHACHA20_POLY1305_SHA256(
      CipherSuite.TLS_ECDHE_PSK_WITH_CHACHA20_POLY1305_SHA256),
  TLS_ECDHE_PSK_WITH_AES_128_CBC_SHA256(CipherSuite.TLS_ECDHE_PSK_WITH_AES_128_CBC_SHA256),
  // These have no forward secrecy, but are all that the smallest devices can do.
  TLS_PSK_WITH_AES_128_GCM_SHA256(CipherSuite.TLS_PSK_WITH_AES_128_GCM_SHA256),
  TLS_PSK_WITH_AES_256_GCM_SHA384(CipherSuite.TLS_PSK_WITH_AES_256_GCM_SHA384),
  TLS_PSK_WITH_CHACHA20_POLY1305_SHA256(CipherSuite.TLS_PSK_WITH_CHACHA20_POLY1305_SHA256),
  TLS_PSK_WITH_AES_128_CCM(CipherSuite.TLS_PSK_WITH_AES_128_CCM),
  TLS_PSK_WITH_AES_128_CCM_8(CipherSuite.TLS_PSK_WITH_AES_128_CCM_8),
  TLS_PSK_WITH_AES_128_CBC_SHA256(CipherSuite.TLS_PSK_WITH_AES_128_CBC_SHA256);

  final int code;

  PskSuite(int code) {
    this.code = code;
  }

  /** Those with these names, or all, that one of the protocols has. */
  static List<PskSuite> allowed(List<String> protocols, @Nullable List<String> names) {
    return Stream.of(values())
        .filter(
            suite ->
                protocols.contains(suite.protocol())
                    && (names == null || names.contains(suite.name())))
        .toList();
  }

  static int[] codes(List<PskSuite> suites) {
    return suites.stream().mapToInt(suite -> suite.code).toArray();
  }

  static ProtocolVersion[] versions(List<PskSuite> suites) {
    return suites.stream()
        .map(suite -> suite.isForTls12() ? ProtocolVersion.TLSv12 : ProtocolVersion.TLSv13)
        .distinct()
        .toArray(ProtocolVersion[]::new);
  }

  static PskSuite of(int code) {
    return Stream.of(values()).filter(suite -> suite.code == code).findAny().orElseThrow();
  }

  boolean isForTls12() {
    return name().contains("_PSK_");
  }

  String protocol() {
    return isForTls12() ? "TLSv1.2" : "TLSv1.3";
  }
}
