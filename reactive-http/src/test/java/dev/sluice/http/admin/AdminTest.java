package dev.sluice.http.admin;

import static dev.sluice.http.gate.Rig.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire.Reply;
import dev.sluice.http.ingest.AccessToken;
import dev.sluice.http.ingest.IngestOptions;
import dev.sluice.http.ingest.Node;
import dev.sluice.http.server.GatedServer;
import dev.sluice.json.JsonOptions;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class AdminTest {
  @RegisterExtension final Rig rig = new Rig();
  private final Node node =
      rig.closing(
          new Node(
              IngestOptions.defaults().json(JsonOptions.defaults().refuseDuplicateNames()),
              s -> s.gate(AcceptGate.create().maxConnections(1))));
  private int port;

  @Test
  void readinessFollowsTheSinkAndTheDrainWhileHealthDoesNot() throws IOException {
    start(null);
    rig.log();
    assertThat(get("/ready").status()).isEqualTo(200);

    Runnable mend = node.sink.fail(new IOException("full"));
    node.post("/ingest/s", "1");
    assertThat(get("/ready").status()).isEqualTo(503);
    mend.run();
    node.post("/ingest/s", "1");
    assertThat(get("/ready").status()).isEqualTo(200);

    node.ingest.beginDraining();
    assertThat(get("/ready").body()).contains("draining");
    assertThat(get("/health").status()).isEqualTo(200);
  }

  @Test
  void metricsCountEachStreamAndStatusButNothingThatASenderMakesUp() throws IOException {
    start(null);
    node.post("/ingest/orders", "1\nx\n22");
    node.post("/ingest/Made%22Up", "1");
    node.post("/ingest/orders?select=/Made", "{}\n{}");

    assertThat(get("/metrics").body())
        .contains(
            "sluice_ingest_accepted_total{stream=\"orders\"} 2.0",
            "sluice_ingest_rejected_total{stream=\"orders\"} 1.0",
            "sluice_ingest_stored_bytes_total{stream=\"orders\"} 5.0",
            "sluice_ingest_replies_total{status=\"404\"} 1.0",
            "sluice_ingest_unmatched_total 2.0",
            "sluice_ingest_connections_dropped_total{reason=\"token\"} 0.0",
            "sluice_gate_descriptors_limit{gate=\"ingest\"}")
        .doesNotContain("Made");
  }

  @Test
  void aTokenGuardsAllButTheProbes() throws IOException {
    start(AccessToken.of("secret"));

    for (String path : List.of("/", "/status.json", "/metrics")) {
      assertThat(get(path).status()).isEqualTo(401);
      assertThat(get(path, "Host: any\r\nAuthorization: Bearer secret").status()).isEqualTo(200);
    }
    assertThat(get("/health").status()).isEqualTo(200);
    assertThat(get("/ready").status()).isEqualTo(200);
  }

  @Test
  void withoutATokenAnotherSitesNameForLoopbackIsRefused() throws IOException {
    start(null);

    assertThat(get("/status.json", "Host: rebound.example").status()).isEqualTo(403);
    assertThat(get("/status.json", "Host: [::1]:80").status()).isEqualTo(200);
  }

  @Test
  void aBrowserShowsTheShutGateTheStreamsAndASendersMarkupAsText(@TempDir Path scratch)
      throws Exception {
    Optional<Path> chromium = onPath("chromium");
    assumeTrue(chromium.isPresent(), "needs chromium on the PATH");
    start(AccessToken.of("secret"));
    node.post("/ingest/orders", "1\n".repeat(1234));
    node.post("/ingest/orders", "{\"<b>bold\":1,\"<b>bold\":2}");
    node.post("/ingest/orders?select=/%3Cb%3E", "{}");
    rig.connect(node.server.port()).send(Node.head("/ingest/held", 9));
    await(() -> node.ingest.state().uploads() == 1);

    String page = render(chromium.get(), "http://user:secret@127.0.0.1:" + port + "/", scratch);

    assertThat(page)
        .contains(">ready<", ">Shut<", "at its cap on connections", "<td>orders</td>")
        .contains("<td>1,234</td>", "422: every record was bad", "&lt;b&gt;bold")
        .contains("left unmatched</td><td>1</td>")
        .containsPattern("<polyline class=\"open\" points=\"[0-9., ]+\"")
        .doesNotContain("<b>", "NaN");
  }

  private static String render(Path chromium, String url, Path scratch) throws Exception {
    var command = new ArrayList<>(List.of(chromium.toString(), "--headless", "--disable-gpu"));
    command.addAll(List.of("--disable-background-networking", "--disable-component-update"));
    command.addAll(List.of("--disable-sync", "--disable-quic", "--no-first-run"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add("--user-data-dir=" + scratch.resolve("profile"));
    command.addAll(List.of("--virtual-time-budget=1500", "--dump-dom", url));
    Path page = scratch.resolve("page.html");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(page.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      browser.destroyForcibly();
    }
    return Files.readString(page);
  }

  private static Optional<Path> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private void start(AccessToken token) {
    var meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    Admin admin = rig.closing(Admin.open(node.ingest, node.server.gate(), meters, token));
    port = rig.closing(GatedServer.create().handle(admin::handle).bindNow()).port();
  }

  private Reply get(String path) throws IOException {
    return get(path, "Host: localhost");
  }

  private Reply get(String path, String headers) throws IOException {
    return rig.connect(port).send("GET " + path + " HTTP/1.1\r\n" + headers + "\r\n\r\n").reply();
  }
}
