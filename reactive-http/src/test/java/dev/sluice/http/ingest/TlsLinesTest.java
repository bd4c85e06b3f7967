package dev.sluice.http.ingest;

import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.server.Tls;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import reactor.netty.tcp.TcpServer;

class TlsLinesTest {
  @RegisterExtension final Rig rig = new Rig();
  private final MemorySink sink = new MemorySink();
  private final Ingest ingest = Ingest.create(sink, IngestOptions.defaults());
  private final SSLContext trusting;
  private final Path certificate;
  private final Tls tls;

  TlsLinesTest(@TempDir Path folder) throws Exception {
    X509Bundle server =
        new CertificateBuilder()
            .subject("CN=server")
            .setIsCertificateAuthority(true)
            .buildSelfSigned();
    certificate = Files.writeString(folder.resolve("crt"), server.getCertificatePEM());
    tls =
        Tls.fromPem(
            certificate, Files.writeString(folder.resolve("key"), server.getPrivateKeyPEM()));
    trusting = SSLContext.getInstance("TLSv1.3");
    trusting.init(null, server.toTrustManagerFactory().getTrustManagers(), null);
  }

  @Test
  void aSenderThatClosesWithoutReadingLosesNothing() throws Exception {
    int port = listen(tls);
    String line = "\"" + "x".repeat(100) + "\"\n";

    // Closing the socket beneath TLS is what an exiting process does.
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      var secure =
          (SSLSocket)
              trusting
                  .getSocketFactory()
                  .createSocket(socket, "server", port, /* autoClose= */ false);
      secure.getOutputStream().write("1\n".getBytes(UTF_8));
      await(() -> sink.records().size() == 1);
      assertThat(secure.getSession().getProtocol()).isEqualTo("TLSv1.3");
      secure.getOutputStream().write(line.repeat(20_000).getBytes(UTF_8));
      assertThat(socket.getInputStream().available()).as("unread bytes").isZero();
    }

    await(() -> ingest.state().uploads() == 0);
    assertThat(sink.records()).hasSize(20_001);
  }

  @Test
  void lineThatEndsWithoutCloseNotifyMayHaveBeenCutOff() throws Exception {
    int port = listen(tls);
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      trusting
          .getSocketFactory()
          .createSocket(socket, "server", port, /* autoClose= */ false)
          .getOutputStream()
          .write("1\n23".getBytes(UTF_8));
    }
    await(() -> sink.rejected().size() == 1);
    try (Socket orderly = trusting.getSocketFactory().createSocket("127.0.0.1", port)) {
      orderly.getOutputStream().write("45".getBytes(UTF_8));
    }

    await(() -> sink.records().size() == 2);
    assertThat(sink.records()).containsExactly("1", "45");
  }

  @Test
  void closingReadsWhatASenderHasAlreadyWritten() throws Exception {
    LineListener listener =
        LineListener.tcp(ingest, "s", TcpServer.create().host("127.0.0.1"), Duration.ofMinutes(1));
    rig.connect(listener.address().getPort()).send("1\n".repeat(1_000_000)).close();
    await(() -> !sink.records().isEmpty());

    listener.close();

    assertThat(sink.records()).hasSize(1_000_000);
  }

  @Test
  void failedHandshakesAreCountedAndLoggedOnceWithTheRemedy() throws Exception {
    Callable<String> log = rig.log();
    int port = listen(tls.requireClientCertificates(certificate));

    rig.connect(port).close(); // A probe.
    rig.connect(port).send("secret\n{}\n");
    await(() -> log.call().contains("switch TLS on in the shipper"));
    rig.connect(port).send("\u0016\u0003").close(); // The start of a hello.
    await(() -> ingest.state().droppedConnections().get("handshake") == 2);
    for (int i = 0; i < 3; i++) {
      Socket anonymous = rig.closing(trusting.getSocketFactory().createSocket("127.0.0.1", port));
      assertThatThrownBy(() -> anonymous.getInputStream().read()).isInstanceOf(IOException.class);
    }

    await(() -> ingest.state().droppedConnections().get("handshake") == 5);
    assertThat(ingest.state().recentRejections().get(0).message()).contains("--tls-client-ca");
    assertThat(log.call())
        .hasLineCount(1)
        .doesNotContain("secret", HexFormat.of().formatHex("secret".getBytes(UTF_8)));
  }

  private int listen(Tls settings) throws IOException {
    TcpServer server =
        TcpServer.create().host("127.0.0.1").secure(settings.forTcp(Duration.ofSeconds(20)));
    return rig.closing(LineListener.tcp(ingest, "s", server, Duration.ofMinutes(1)))
        .address()
        .getPort();
  }
}
