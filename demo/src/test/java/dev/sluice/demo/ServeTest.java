package dev.sluice.demo;

import static dev.sluice.demo.Child.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeTest extends Lab {
  @Test
  void threeThousandPostsAtOnceAreAllStoredWithin256Descriptors() throws Exception {
    Server server = serveUnder("ulimit -n 256");
    List<String> records =
        IntStream.range(10_000, 13_000).mapToObj(i -> "{\"n\":" + i + "}").toList();
    var clients = new ArrayList<Socket>();
    try {
      // No request is complete until all are connected, so most have to wait in the backlog.
      for (int i = 0; i < records.size(); i++) {
        clients.add(begin(server, "s" + i % 300, records.get(i).length()));
      }
      await(() -> get(server.adminUrl() + "/status.json").body().contains("SHORT_OF_DESCRIPTORS"));
      assertThat(get(server.adminUrl() + "/metrics").body())
          .contains("sluice_gate_descriptors_limit{gate=\"ingest\"} 256.0");

      for (int i = 0; i < records.size(); i++) {
        clients.get(i).getOutputStream().write(records.get(i).getBytes(UTF_8));
      }
      for (Socket client : clients) {
        assertThat(reply(client)).startsWith("HTTP/1.1 200").contains("\"accepted\":1,");
      }
    } finally {
      for (Socket client : clients) {
        client.close();
      }
    }

    var stored = new ArrayList<String>();
    for (int i = 0; i < 300; i++) {
      stored.addAll(stored("s" + i));
    }
    assertThat(stored.stream().sorted().toList()).isEqualTo(records);
    assertThat(server.child().err()).isEmpty();
  }

  @Test
  void realLogsSentByCurlAreStoredAsTheyWere() throws Exception {
    String data = System.getenv("SLUICE_TEST_DATA");
    Child.skipUnless(data != null, "set SLUICE_TEST_DATA to a folder that holds corpus");
    Path sent = folder.resolve("dns.ndjson");
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(Path.of(data, "corpus/dns.ndjson.gz")))) {
      Files.copy(in, sent);
    }
    String curl = Child.program("curl");

    Child client =
        start(List.of(curl, "-sS", "--data-binary", "@dns.ndjson", serve().url() + "/ingest/dns"));

    assertThat(client.exitCode()).isZero();
    assertThat(client.out()).isEqualTo("{\"accepted\":53615,\"rejected\":0,\"errors\":[]}\n");
    assertThat(Files.mismatch(sent, segments("dns").get(0))).isEqualTo(-1);
  }

  @Test
  void thePrintedCurlLineWorksAndNothingPrintsTheToken() throws Exception {
    Child.program("curl");
    environment.put("SLUICE_TOKEN", "hush-hush");
    Server server = serve();

    Child client = start(List.of("sh", "-c", server.announced("(curl .*)")));
    Child help = sluice("serve", "--help");

    assertThat(client.exitCode()).isZero();
    assertThat(help.exitCode()).isZero();
    assertThat(stored("demo")).containsExactly("{\"hello\":\"world\"}");
    assertThat(post(server.url() + "/ingest/demo", "1").statusCode()).isEqualTo(401);
    assertThat(server.child().out() + server.child().err() + help.out()).doesNotContain("hush");
  }

  @Test
  void sigtermLetsAnUploadFinishAndUntilThenASecondServerIsRefused() throws Exception {
    Server server = serve("--drain-timeout", "2m", "--min-body-rate", "0");
    try (Socket client = begin(server, "s", 2)) {
      Child second = sluice("serve", "--port", "0");
      assertThat(second.exitCode()).isEqualTo(2);
      assertThat(second.err()).contains("sluice-data: in use by another server").hasLineCount(1);
      await(() -> get(server.adminUrl() + "/metrics").body().contains("sluice_ingest_uploads 1.0"));

      server.child().process.destroy();
      await(() -> get(server.adminUrl() + "/ready").statusCode() == 503);
      client.getOutputStream().write("{}".getBytes(UTF_8));

      assertThat(reply(client)).startsWith("HTTP/1.1 200");
    }
    assertThat(server.child().exitCode()).isEqualTo(128 + 15);
    assertThat(server.child().err()).isEmpty();
    assertThat(stored("s")).containsExactly("{}");
  }

  /** The kernel cuts the write short at the limit and fails the next, just as on a full disk. */
  @Test
  void aWriteThatFailsHalfwayGives503AndNoTornLineAndServiceResumes() throws Exception {
    String url = serveUnder("ulimit -f 4096").url() + "/ingest/s";
    String record = "\"" + "x".repeat(700_000) + "\"";
    int acknowledged = 0;
    while (acknowledged < 10 && post(url, record).statusCode() == 200) {
      acknowledged++;
    }

    assertThat(post(url, record).statusCode()).isEqualTo(503);
    assertThat(stored("s").stream().map(String::length))
        .hasSize(acknowledged)
        .containsOnly(record.length());

    Files.delete(segments("s").get(0));
    assertThat(post(url, record).statusCode()).isEqualTo(200);
    assertThat(stored("s")).hasSize(1);
  }

  @Test
  void manyRecordsOfTheLargestSizeAtOnceFitA64MiBHeap() throws Exception {
    Server server = serve();
    String record = "{\"a\": \"" + "x".repeat((8 << 20) - 9) + "\"}";
    var senders = Executors.newFixedThreadPool(12);
    try {
      var posts =
          senders.invokeAll(
              Collections.<Callable<Integer>>nCopies(12, () -> postUntilTaken(server, record)));
      for (var post : posts) {
        assertThat(post.get()).isEqualTo(200);
      }
    } finally {
      senders.shutdownNow();
    }

    assertThat(Files.size(segments("s").get(0))).isEqualTo(12L * record.length());
    assertThat(server.child().err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--host 0.0.0.0, --host 0.0.0.0 is open to the network",
    "--admin-host 0.0.0.0, --admin-host 0.0.0.0 is open to the network",
    "--unix-socket s --host 0.0.0.0 --tcp-port 0, TCP on 0.0.0.0 is open to the network",
    "--host 0.0.0.0 --tls-client-ca ca --udp-port 0, UDP on 0.0.0.0 is open to the network",
    "--host 0.0.0.0 --tls-client-ca ca, TLS needs both --tls-cert and --tls-key",
    "--idle-timeout 30, is not a time"
  })
  void itRefusesToStartUnsafelyAndSaysWhy(String flags, String reason) throws IOException {
    Child child = sluice(("serve --port 0 " + flags).split(" ", -1));

    assertThat(child.exitCode()).isEqualTo(2);
    assertThat(child.err()).contains(reason).doesNotContain("Exception");
    assertThat(child.out()).isEmpty();
  }

  private static int postUntilTaken(Server server, String body) throws Exception {
    int status;
    do {
      status = post(server.url() + "/ingest/s", body).statusCode();
    } while (status == 503);
    return status;
  }

  private static Socket begin(Server server, String stream, int length) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
    socket.setSoTimeout(120_000);
    String head =
        "POST /ingest/%s HTTP/1.1\r\nHost: t\r\nConnection: close\r\nContent-Length: %d\r\n\r\n";
    socket.getOutputStream().write(head.formatted(stream, length).getBytes(UTF_8));
    return socket;
  }

  private static String reply(Socket client) throws IOException {
    return new String(client.getInputStream().readAllBytes(), UTF_8);
  }
}
