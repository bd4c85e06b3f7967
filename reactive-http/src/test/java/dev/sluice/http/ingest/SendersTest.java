package dev.sluice.http.ingest;

import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import dev.sluice.json.flux.JsonRewrite;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import reactor.netty.tcp.TcpServer;
import reactor.netty.udp.UdpServer;

/** Who may send where, and what is stored of who did. */
class SendersTest {
  private static final String SHOP = "Authorization: Bearer shop-secret";

  @RegisterExtension final Rig rig = new Rig();
  private Path file;
  private IngestOptions options;

  @BeforeEach
  void writeTokens(@TempDir Path folder) throws IOException {
    file =
        Files.writeString(
            folder.resolve("tokens"),
            "\uFEFF# Ours\r\nall\r\n\r\nshop-secret  name=shop streams=s,clicks.*\r\n");
    options = IngestOptions.defaults().token(AccessToken.fromFile(file));
  }

  @Test
  void tokenOpensOnlyItsStreams() throws IOException {
    Node node = rig.closing(new Node(options));

    assertThat(List.of("s", "clicks.eu", "s2", "clicks", "t/_bulk", "t/v1/logs"))
        .map(stream -> node.post("/ingest/" + stream, "{}", SHOP).status())
        .containsExactly(200, 200, 403, 403, 403, 403);
    assertThat(node.post("/ingest/t", "{}", "Authorization: Bearer all").status()).isEqualTo(200);
  }

  @Test
  void changedFileIsReadAgainAndAWrongOneIsLoggedAndChangesNothing() throws Exception {
    Callable<String> log = rig.wholeLog();
    Node node = rig.closing(new Node(options));

    Files.writeString(file, "new-secret\nother-secret stream=s\n");
    await(() -> log.call().contains("tokens:2: a line is TOKEN"));
    assertThat(node.post("/ingest/s", "1", SHOP).status()).isEqualTo(200);
    Files.writeString(file, "new-secret\n");
    await(() -> node.post("/ingest/s", "1", SHOP).status() == 401);

    assertThat(node.post("/ingest/s", "1", "Authorization: Bearer new-secret").status())
        .isEqualTo(200);
    assertThat(log.call()).doesNotContain("-secret");
  }

  @Test
  void probesAnswerOnTheIngestPortWithoutAToken() throws IOException {
    Node node = rig.closing(new Node(options));
    Wire wire = rig.connect(node.server.port());

    assertThat(wire.get("/ready").status()).isEqualTo(200);
    node.ingest.beginDraining();
    assertThat(wire.get("/ready").status()).isEqualTo(503);
    assertThat(wire.get("/health").status()).isEqualTo(200);
  }

  @Test
  void envelopeHasTheSenderAndChosenHeadersButNoCredential() throws IOException {
    Node node =
        rig.closing(
            new Node(
                options
                    .envelope(List.of("X-*", "cook*"))
                    .rewrite(JsonRewrite.none().mask("$.card"))));
    Instant before = Instant.now().minusMillis(1);

    node.post(
        "/ingest/s",
        "{\"card\": 1}",
        SHOP,
        "X-A: \"1\"",
        "x-a: 2",
        "X-Api-Key: k",
        "X-Echo: is shop-secret",
        "Cookie: c",
        "Y: 3");

    String stored = node.sink.records().get(0);
    assertThat(Instant.parse(stored.substring(9, 33))).isBetween(before, Instant.now());
    assertThat(stored.substring(35))
        .isEqualTo(
            "\"address\":\"127.0.0.1\",\"identity\":\"shop\",\"headers\":{\"x-a\":\"\\\"1\\\", 2\"},\"record\":{\"card\":\"***\"}}");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options.envelope(List.of("Authorization")));
  }

  @Test
  void binaryCloudEventStaysWhole() throws IOException {
    Node node = rig.closing(new Node(options.envelope(List.of("ce-*", "content-type"))));

    node.post(
        "/ingest/s",
        "[1,\n2]",
        SHOP,
        "ce-specversion: 1.0",
        "ce-authtype: app",
        "Content-Type: application/json");

    assertThat(node.sink.records())
        .singleElement()
        .asString()
        .endsWith(
            "{\"ce-specversion\":\"1.0\",\"ce-authtype\":\"app\",\"content-type\":\"application/json\"},\"record\":[1,2]}");
  }

  @Test
  void whatASenderCanMakeOfEnvelopesIsBounded() throws IOException {
    Node node = rig.closing(new Node(options.envelope(List.of("x"))));

    assertThat(node.post("/ingest/s", "1", SHOP, "X: " + "x".repeat(3000)).status()).isEqualTo(400);
    assertThat(
            node.post(
                    "/ingest/s?framing=lines&select=$.*",
                    "[" + "1,".repeat(100_000) + "1]",
                    SHOP,
                    "X: " + "x".repeat(2000))
                .body())
        .contains("too small and too many");
  }

  @Test
  void bareLinesHaveTheirSenderTooAndNeedATokenForTheirStream() throws Exception {
    rig.log();
    Node node = rig.closing(new Node(options.envelope(List.of())));
    TcpServer tcp = TcpServer.create().host("127.0.0.1");
    LineListener open = rig.closing(LineListener.tcp(node.ingest, "s", tcp, Duration.ofMinutes(1)));
    LineListener closed =
        rig.closing(LineListener.tcp(node.ingest, "t", tcp, Duration.ofMinutes(1)));
    LineListener udp =
        rig.closing(LineListener.udp(node.ingest, "s", UdpServer.create().host("127.0.0.1")));
    byte[] lines = "shop-secret\n1\n".getBytes(UTF_8);

    rig.connect(open.address().getPort()).send("shop-secret\n1\n").close();
    rig.closing(new DatagramSocket()).send(new DatagramPacket(lines, lines.length, udp.address()));
    assertThat(rig.connect(closed.address().getPort()).send("shop-secret\n2\n").isClosedByServer())
        .isTrue();

    await(() -> node.sink.records().size() == 2);
    assertThat(node.sink.records())
        .allMatch(
            line -> line.endsWith("\"address\":\"127.0.0.1\",\"identity\":\"shop\",\"record\":1}"));
  }
}
