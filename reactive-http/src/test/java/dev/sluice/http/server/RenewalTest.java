package dev.sluice.http.server;

import static dev.sluice.http.gate.Rig.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;

class RenewalTest {
  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path folder;
  private final X509Bundle authority =
      new CertificateBuilder().subject("CN=root").setIsCertificateAuthority(true).buildSelfSigned();

  RenewalTest() throws Exception {}

  @Test
  void newConnectionsGetARenewedCertificateAndOpenOnesGoOn() throws Exception {
    Callable<String> log = rig.wholeLog();
    X509Bundle first = install("first", Duration.ofDays(3));
    RunningServer server = start();
    Wire open = new Wire(connect(server));
    assertThat(open.get("/").status()).isEqualTo(200);
    await(
        () ->
            log.call().contains("expires at " + first.getCertificate().getNotAfter().toInstant()));

    X509Bundle second = install("second", Duration.ofDays(90));
    await(() -> nameOf(server).equals("CN=second"));

    assertThat(open.get("/").status()).isEqualTo(200);
    assertThat(server.certificateExpiry())
        .contains(second.getCertificate().getNotAfter().toInstant());
  }

  @Test
  void wrongOrExpiredFilesAreLoggedAndTheOldCertificateStays() throws Exception {
    Callable<String> log = rig.wholeLog();
    install("first", Duration.ofDays(90));
    RunningServer server = start();

    Files.writeString(folder.resolve("live/key"), authority.getPrivateKeyPEM());
    await(() -> log.call().contains("check that the key is the certificate's"));
    install("expired", Duration.ofHours(-1));
    await(() -> log.call().contains("expired at"));
    assertThat(nameOf(server)).isEqualTo("CN=first");

    install("mended", Duration.ofDays(90));
    await(() -> nameOf(server).equals("CN=mended"));
  }

  @Test
  void oldConnectionEndsBetweenRequestsAndNeverInOne() throws Exception {
    RunningServer server =
        rig.closing(Serving.counting().maxConnectionAge(Duration.ofMillis(200)).bindNow());
    Wire idle = rig.connect(server.port());
    Wire busy = rig.connect(server.port()).send(Serving.head(2) + "x");
    idle.get("/");

    assertThat(idle.isClosedByServer()).isTrue();
    assertThat(busy.staysSilentFor(Duration.ofMillis(200))).isTrue();
    Wire.Reply late = busy.send("x").reply();
    assertThat(late.body()).isEqualTo("2");
    assertThat(late.saysClose()).isTrue();
  }

  @Test
  void oldHttp2ConnectionFinishesItsStreams() {
    RunningServer server =
        rig.closing(Serving.counting().maxConnectionAge(Duration.ofMillis(100)).bindNow());
    Flux<String> slow = Flux.just("a", "b", "c").delayElements(Duration.ofMillis(150));

    assertThat(Serving.post(Serving.http2(rig, server), "/", slow).block()).isEqualTo("200 3");
    await(() -> server.gate().state().connections() == 0);
  }

  private RunningServer start() {
    return rig.closing(
        Serving.counting()
            .tls(Tls.fromPem(folder.resolve("live/crt"), folder.resolve("live/key")))
            .bindNow());
  }

  /** Swaps a symbolic link, as Kubernetes and certbot do. */
  private X509Bundle install(String name, Duration life) throws Exception {
    X509Bundle issued =
        new CertificateBuilder()
            .subject("CN=" + name)
            .notAfter(Instant.now().plus(life))
            .buildIssuedBy(authority);
    Path home = Files.createDirectory(folder.resolve(name));
    Files.writeString(home.resolve("crt"), issued.getCertificatePEM());
    Files.writeString(home.resolve("key"), issued.getPrivateKeyPEM());
    Files.move(
        Files.createSymbolicLink(folder.resolve("next"), home),
        folder.resolve("live"),
        StandardCopyOption.ATOMIC_MOVE);
    return issued;
  }

  private SSLSocket connect(RunningServer server) throws Exception {
    SSLContext trusting = SSLContext.getInstance("TLS");
    trusting.init(null, authority.toTrustManagerFactory().getTrustManagers(), null);
    return rig.closing(
        (SSLSocket) trusting.getSocketFactory().createSocket("127.0.0.1", server.port()));
  }

  private String nameOf(RunningServer server) throws Exception {
    try (SSLSocket socket = connect(server)) {
      return socket.getSession().getPeerPrincipal().getName();
    }
  }
}
