package dev.sluice.http.server;

import static dev.sluice.http.server.Serving.counting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Mono;
import reactor.netty.tcp.TcpServer;

class TlsTest {
  private static final String CHACHA = "TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256";

  @TempDir static Path folder;
  private static X509Bundle authority;
  private static X509Bundle alice;
  private static X509Bundle impostor;
  private static Path chain;
  private static Path key;
  private static Path authorities;
  private static Tls tls;

  @RegisterExtension final Rig rig = new Rig();

  @BeforeAll
  static void issueCertificates() throws Exception {
    CertificateBuilder root = named("root").setIsCertificateAuthority(true);
    authority = root.buildSelfSigned();
    alice = named("alice").buildIssuedBy(authority);
    impostor = named("alice").buildIssuedBy(root.buildSelfSigned());
    X509Bundle server = named("server").addSanIpAddress("127.0.0.1").buildIssuedBy(authority);
    chain = Files.writeString(folder.resolve("server.crt"), server.getCertificatePathPEM());
    key = Files.writeString(folder.resolve("server.key"), server.getPrivateKeyPEM());
    authorities = Files.createDirectory(folder.resolve("authorities"));
    Files.writeString(authorities.resolve("root.pem"), authority.getCertificatePEM());
    Files.writeString(authorities.resolve("retired.pem.old"), impostor.getRootCertificatePEM());
    tls = Tls.fromPem(chain, key);
  }

  @ParameterizedTest
  @EnumSource(names = {"HTTP_1_1", "HTTP_2"})
  void theHandlerSeesTheClientsCertificate(HttpClient.Version version) throws Exception {
    int port = start(tls.requireClientCertificates(authorities.resolve("root.pem")));
    HttpClient client = HttpClient.newBuilder().version(version).sslContext(as(alice)).build();

    var reply =
        client.send(
            HttpRequest.newBuilder(URI.create("https://127.0.0.1:" + port)).build(),
            BodyHandlers.ofString());

    assertThat(reply.version()).isEqualTo(version);
    assertThat(reply.body()).isEqualTo("CN=alice");
  }

  @Test
  void onlyClientsOfAnAuthorityInTheFolderGetIn() throws Exception {
    int port = start(tls.requireClientCertificates(authorities));

    assertThatIOException().isThrownBy(() -> new Wire(socket(port, impostor)).get("/"));
    assertThatIOException().isThrownBy(() -> new Wire(socket(port, null)).get("/"));
    assertThatIOException().isThrownBy(() -> rig.connect(port).get("/"));
    Wire.to(port).send("\u0016\u0003").reset();

    assertThat(new Wire(socket(port, alice)).get("/").body()).isEqualTo("CN=alice");
  }

  @Test
  void failedHandshakesAreCountedAndOnlyTheFirstIsLogged() throws Exception {
    var log = rig.log();
    RunningServer server =
        rig.closing(counting().tls(tls.requireClientCertificates(authorities)).bindNow());
    int port = server.port();
    Wire.to(port).close(); // As a health check does.

    assertThatIOException().isThrownBy(() -> rig.connect(port).get("/secret"));
    Rig.await(() -> server.failedHandshakes() == 1);
    assertThatIOException().isThrownBy(() -> new Wire(socket(port, impostor)).get("/"));
    assertThatIOException().isThrownBy(() -> new Wire(socket(port, null)).get("/"));
    Wire.to(port).send("\u0016\u0003").close();
    assertThat(new Wire(socket(port, alice)).get("/").status()).isEqualTo(200);

    Rig.await(() -> server.gate().state().connections() == 1);
    server.close();
    assertThat(server.failedHandshakes()).isEqualTo(4);
    assertThat(log.call())
        .hasLineCount(1)
        .contains("what came is not TLS. Have the client use https://");
  }

  @Test
  void aCertificateFromAnotherAuthorityIsLoggedWithItsRemedy() throws Exception {
    var log = rig.log();
    int port = start(tls.requireClientCertificates(authorities));

    assertThatIOException().isThrownBy(() -> new Wire(socket(port, impostor)).get("/"));

    Rig.await(() -> log.call().contains("from an authority that the server trusts"));
  }

  @Test
  void aClientThatEndsItsOutputWithCloseNotifyGetsItsReply() throws Exception {
    GatedServer server =
        counting()
            .tls(tls)
            .handle((in, out) -> Mono.delay(Duration.ofMillis(600)).then(Serving.count(in, out)));
    Wire client = new Wire(socket(rig.closing(server.bindNow()).port(), null));

    assertThat(client.send(Serving.head(2) + "xx").halfClose().reply().body()).isEqualTo("2");
  }

  @Test
  void anOptionalCertificateMayBeAbsentButNotForged() throws Exception {
    int port = start(tls.allowClientCertificates(authorities));

    assertThat(new Wire(socket(port, null)).get("/").body()).isEqualTo("nobody");
    assertThatIOException().isThrownBy(() -> new Wire(socket(port, impostor)).get("/"));
  }

  @Test
  void onlyTheChosenProtocolsAndCiphersAreSpoken() throws Exception {
    int port = start(tls.protocols("TLSv1.2").ciphers(CHACHA));
    SSLSocket tooNew = socket(port, null);
    tooNew.setEnabledProtocols(new String[] {"TLSv1.3"});

    assertThat(socket(port, null).getSession().getCipherSuite()).isEqualTo(CHACHA);
    assertThatIOException().isThrownBy(tooNew::startHandshake);
  }

  @Test
  void aStalledHandshakeIsCutAtItsOwnDeadline() throws Exception {
    var log = rig.log();
    Duration deadline = Duration.ofMillis(400);
    GatedServer server =
        counting().tls(tls).handshakeTimeout(deadline).headerTimeout(Duration.ofMillis(50));
    int port = rig.closing(server.bindNow()).port();
    long start = System.nanoTime();

    Wire client = rig.connect(port).send("\u0016\u0003");

    Rig.await(client::isClosedByServer); // An alert may come first.
    assertThat(Duration.ofNanos(System.nanoTime() - start))
        .isBetween(deadline, Duration.ofSeconds(9));
    Rig.await(() -> log.call().contains("raise the handshake timeout"));
    assertThat(log.call()).hasLineCount(1);
  }

  @Test
  void aRefusedUploadGetsItsReplyThroughTls() throws Exception {
    int size = 9 << 20;
    Wire client = new Wire(socket(start(tls), null));

    assertThat(client.send(Serving.head(size) + "x".repeat(size)).reply().status()).isEqualTo(413);
  }

  @Test
  void anIdleConnectionIsToldFromOneWithHalfAHeadThroughTls() throws Exception {
    AcceptGate gate = AcceptGate.create().maxConnections(3);
    int port = rig.closing(counting().tls(tls).gate(gate).bindNow()).port();
    Wire halfway = new Wire(socket(port, null)).send(Wire.GET + "GET / HTTP/1.1\r\n");
    assertThat(halfway.reply().saysClose()).isFalse();
    Wire idle = new Wire(socket(port, null));
    assertThat(idle.get("/").saysClose()).isFalse();

    rig.connect(port);

    assertThat(idle.isClosedByServer()).isTrue();
    assertThat(halfway.send("Host: t\r\n\r\n").reply().status()).isEqualTo(200);
  }

  @Test
  void anIdleHttp2ConnectionMakesRoomThroughTls() throws Exception {
    AcceptGate gate = AcceptGate.create().maxConnections(1);
    int port = rig.closing(counting().tls(tls).gate(gate).bindNow()).port();
    HttpClient client = HttpClient.newBuilder().sslContext(as(null)).build();
    var request = HttpRequest.newBuilder(URI.create("https://127.0.0.1:" + port)).build();

    assertThat(client.send(request, BodyHandlers.ofString()).version())
        .isEqualTo(HttpClient.Version.HTTP_2);

    Rig.await(() -> gate.state().totals().idleClosed() == 1);
  }

  @Test
  void theSameSettingsServeAGatedTcpListener() throws Exception {
    TcpServer server =
        TcpServer.create()
            .host("127.0.0.1")
            .secure(tls.requireClientCertificates(authorities).forTcp(Duration.ofSeconds(30)))
            .handle(
                (in, out) -> out.sendString(Mono.just(name(Tls.clientCertificates(in)) + "\n")));
    var bound = AcceptGate.create().apply(server).bindNow();
    rig.atEnd(bound::disposeNow);

    assertThat(new Wire(socket(bound.port(), alice)).line()).isEqualTo("CN=alice");
  }

  @Test
  void aBadFileOrNameStopsTheStartAndIsNamed() throws Exception {
    Path absent = folder.resolve("absent");
    Path empty = Files.createDirectory(folder.resolve("empty"));
    Path foreignKey = Files.writeString(folder.resolve("alice.key"), alice.getPrivateKeyPEM());

    assertCannotStart(Tls.fromPem(absent, key), absent + " for TLS: no such file");
    assertCannotStart(Tls.fromPem(key, key), key + " for TLS: it holds no PEM certificate");
    assertCannotStart(Tls.fromPem(chain, chain), chain + " for TLS: it holds no PKCS #8");
    assertCannotStart(Tls.fromPem(chain, foreignKey), foreignKey + "; check that the key is the");
    assertCannotStart(tls.requireClientCertificates(empty), empty + " for TLS: it holds no PEM");
    assertCannotStart(tls.protocols("TLSv9"), "TLSv9");
    assertCannotStart(tls.ciphers("ROT13"), "ROT13");
    assertCannotStart(tls.protocols("TLSv1.3").ciphers(CHACHA), "suits the protocols and ciphers");
  }

  private void assertCannotStart(Tls settings, String reason) {
    assertThatExceptionOfType(ServerStartException.class)
        .isThrownBy(() -> start(settings))
        .withMessageContaining(reason);
  }

  private int start(Tls settings) {
    GatedServer server =
        counting()
            .tls(settings)
            .handle((in, out) -> Serving.say(out, name(Tls.clientCertificates(in))));
    return rig.closing(server.bindNow()).port();
  }

  private static String name(List<X509Certificate> chain) {
    return chain.isEmpty() ? "nobody" : chain.get(0).getSubjectX500Principal().getName();
  }

  private SSLSocket socket(int port, X509Bundle client) throws Exception {
    var factory = as(client).getSocketFactory();
    return rig.closing((SSLSocket) factory.createSocket(InetAddress.getLoopbackAddress(), port));
  }

  private static SSLContext as(X509Bundle client) throws Exception {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(
        client == null ? null : client.toKeyManagerFactory().getKeyManagers(),
        authority.toTrustManagerFactory().getTrustManagers(),
        null);
    return context;
  }

  private static CertificateBuilder named(String name) {
    return new CertificateBuilder().subject("CN=" + name);
  }
}
