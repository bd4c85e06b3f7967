package dev.sluice.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;

class SendTest extends Lab {
  @Test
  void filesAndStandardInputAreSentOnceTheServerIsUpAndErrorsNameTheirLines() throws Exception {
    environment.put("SLUICE_TOKEN", "secret");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.ndjson.gz")))) {
      out.write(("[1]\n".repeat(5000) + "{\"a\":}\n").getBytes(UTF_8));
    }
    String port = Integer.toString(freePort());
    String url = "http://127.0.0.1:" + port + "/ingest/s";

    Child client =
        sluice("send", "--compression=zstd", "--batch-size=4KiB", url, "a.ndjson.gz", "-");
    client.process.getOutputStream().write("[\n  {\"b\": 2},\n  3\n]".getBytes(UTF_8));
    Child.await(() -> client.err().contains("trying again") || !client.process.isAlive());
    serve("--port", port);

    assertThat(client.exitCode()).as(client.err()).isEqualTo(1);
    assertThat(client.err()).contains("a.ndjson.gz:5001:6: expected a value but found '}'");
    assertThat(client.out())
        .startsWith("{\"accepted\":5000,\"rejected\":1,\"errors\":[{\"line\":5001,")
        .endsWith("\n{\"accepted\":2,\"rejected\":0,\"errors\":[]}\n");
    assertThat(stored("s")).hasSize(5002).endsWith("[1]", "{\"b\":2}", "3");
  }

  @Test
  void overTlsEachSideChecksTheOther() throws Exception {
    CertificateBuilder root =
        new CertificateBuilder().subject("CN=root").setIsCertificateAuthority(true);
    X509Bundle authority = save("ca", root.buildSelfSigned());
    save("other-ca", root.buildSelfSigned());
    save(
        "server",
        new CertificateBuilder()
            .subject("CN=server")
            .addSanIpAddress("127.0.0.1")
            .buildIssuedBy(authority));
    X509Bundle sender =
        save("sender", new CertificateBuilder().subject("CN=sender").buildIssuedBy(authority));
    Files.writeString(folder.resolve("in.json"), "{}");
    Server server =
        serve(
            "--tls-cert=server.crt",
            "--tls-key=server.key",
            "--tls-client-ca=ca.crt",
            "--tcp-port=0");
    String url = server.url() + "/ingest/s";
    String misnamed = url.replace("127.0.0.1", "localhost");

    Child trusted = send(url, "--tls-ca=ca.crt --tls-cert=sender.crt --tls-key=sender.key");
    Child anonymous = send(url, "--tls-ca=ca.crt");
    Child doubting = send(url, "--tls-ca=other-ca.crt --tls-cert=sender.crt --tls-key=sender.key");
    Child misled = send(misnamed, "--tls-ca=ca.crt --tls-cert=sender.crt --tls-key=sender.key");

    assertThat(trusted.exitCode()).as(trusted.err()).isZero();
    assertThat(anonymous.exitCode()).isEqualTo(2);
    for (Child refusing : new Child[] {doubting, misled}) {
      assertThat(refusing.exitCode()).isEqualTo(2);
      assertThat(refusing.err()).contains("in.json", "the TLS handshake failed").hasLineCount(1);
    }
    assertThat(stored("s")).containsExactly("{}");

    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(
        sender.toKeyManagerFactory().getKeyManagers(),
        authority.toTrustManagerFactory().getTrustManagers(),
        null);
    int linePort = server.linePort("tls");
    try (Socket lines =
        tls.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), linePort)) {
      lines.getOutputStream().write("[1]\n".getBytes(UTF_8));
      Child.await(() -> stored("tcp").contains("[1]"));
    }
    assertThat(server.child().err()).doesNotContain("\tat ");
  }

  private Child send(String url, String flags) throws IOException {
    Stream<String> command = Stream.of("send", "--retries=0", url, "in.json");
    return sluice(Stream.concat(command, Stream.of(flags.split(" ", -1))).toArray(String[]::new));
  }
}
