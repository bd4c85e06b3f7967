package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.demo.Child.Result;
import io.netty.pkitesting.CertificateBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** TLS with pre-shared keys, against OpenSSL's client and our own. */
class PreSharedKeyTest extends Lab {
  private static final String KEY = "000102030405060708090a0b0c0d0e0f";
  private static final String DEVICE = "-psk_identity pump:7 -psk " + KEY;
  private static final List<String> VERSIONS = List.of("-tls1_2", "-tls1_3");

  @BeforeEach
  void writeKeys() throws IOException {
    Child.program("openssl");
    Files.writeString(folder.resolve("keys"), "pump:7:" + KEY + "\n");
  }

  @Test
  void opensslPostsAndSendsLinesOnEitherVersionAndIsKnownByItsIdentity() throws Exception {
    Server server =
        serve("--tls-psk-file", "keys", "--tls-psk-hint", "north", "--tcp-port", "0", "--envelope");

    for (String version : VERSIONS) {
      assertThat(post(server, version + " " + DEVICE, 20_000).out())
          .as(version)
          .contains("{\"accepted\":20000,");
      sh(
          "seq 5000 | openssl s_client -connect 127.0.0.1:%d %s %s"
              .formatted(server.linePort("tls"), version, DEVICE));
    }
    assertThat(post(server, "-tls1_2 -cipher PSK-AES128-CCM8:@SECLEVEL=0 " + DEVICE, 1).out())
        .contains("PSK identity hint: north", "{\"accepted\":1,");

    Child.await(() -> stored("tcp").size() == 10_000);
    assertThat(stored("s"))
        .hasSize(40_001)
        .allMatch(line -> line.contains("\"identity\":\"pump:7\""));
    assertThat(stored("tcp")).allMatch(line -> line.contains("\"identity\":\"pump:7\""));
    assertThat(server.child().err()).isEmpty();
  }

  @Test
  void wrongKeyOrIdentityOrNoneIsRefusedUntilTheFileHasIt() throws Exception {
    Server server = serve("--tls-psk-file", "keys");
    String stranger = "-psk_identity valve -psk " + KEY;

    for (String version : VERSIONS) {
      for (String wrong : List.of("-psk_identity pump:7 -psk ff" + KEY, stranger, "")) {
        assertThat(post(server, version + " " + wrong, 1).out())
            .as(version + wrong)
            .doesNotContain("accepted");
      }
    }
    Child.await(
        () -> get(server.adminUrl() + "/metrics").body().contains("handshakes_failed_total 6.0"));
    assertThat(server.child().err())
        .hasLineCount(1)
        .contains("identity and key")
        .doesNotContain(KEY);

    Files.writeString(folder.resolve("keys"), "valve:" + KEY + "\n");
    Child.await(() -> post(server, stranger, 1).out().contains("accepted"));
    assertThat(post(server, DEVICE, 1).out()).doesNotContain("accepted");
  }

  @Test
  void sendUsesAKeyAndTakesNoCertificateForIt() throws Exception {
    save(
        "server",
        new CertificateBuilder()
            .subject("CN=s")
            .addSanIpAddress("127.0.0.1")
            .setIsCertificateAuthority(true)
            .buildSelfSigned());
    Server both =
        serve("--tls-psk-file", "keys", "--tls-cert", "server.crt", "--tls-key", "server.key");
    Server older = serve("--tls-psk-file", "keys", "--tls-protocols", "TLSv1.2", "--data", "older");
    Files.writeString(folder.resolve("other"), "valve:" + KEY);
    String script =
        """
        seq 300000 | sluice send --tls-psk-file keys %1$s
        echo 1 | sluice send --tls-psk-file keys %2$s
        curl -s --noproxy '*' --cacert server.crt -w '%%{http_version}\\n' -d 1 %1$s
        echo 1 | sluice send --tls-psk-file other %1$s >/dev/null
        """;

    Result run = sh(script.formatted(both.url() + "/ingest/s", older.url() + "/ingest/s"));

    assertThat(run.out().replace(",\"rejected\":0,\"errors\":[]}", "").lines())
        .containsExactly("{\"accepted\":300000", "{\"accepted\":1", "{\"accepted\":1", "2");
    assertThat(run.err()).hasLineCount(1).contains("the TLS handshake failed");
    for (String version : VERSIONS) {
      assertThat(post(both, version + " " + DEVICE, 1).out())
          .contains("Cipher is", "accepted")
          .doesNotContain("BEGIN CERTIFICATE");
    }
    assertThat(get(both.adminUrl() + "/metrics").body())
        .contains("sluice_server_certificate_expiry_seconds");
  }

  private Result post(Server server, String options, int records) throws IOException {
    String script =
        """
        seq %d > body
        { printf 'POST /ingest/s HTTP/1.1\\r\\nHost: x\\r\\nConnection: close\\r\\nContent-Length: %%d\\r\\n\\r\\n' $(wc -c < body); cat body; } |
          timeout 60 openssl s_client -ign_eof -connect 127.0.0.1:%d %s
        """;
    return sh(script.formatted(records, server.port(), options));
  }
}
