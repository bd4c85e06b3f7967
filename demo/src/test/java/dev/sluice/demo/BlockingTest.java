package dev.sluice.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;

/** {@link KafkaTest} does the same for the Kafka sink. */
class BlockingTest extends Lab {
  private static final String LINES = "{\"a\": \"é\"}\n".repeat(20_000) + "oops\n";

  private SSLContext tls;
  private HttpClient http;

  @Test
  void nothingBlocksAnEventLoopInTheServerOrTheClient() throws Exception {
    trust(
        save(
            "server",
            new CertificateBuilder()
                .subject("CN=server")
                .setIsCertificateAuthority(true)
                .addSanDnsName("localhost")
                .addSanIpAddress("127.0.0.1")
                .buildSelfSigned()));
    Files.writeString(folder.resolve("in.ndjson"), LINES);
    environment.put("SLUICE_TOKEN", "secret");
    main = Watched.class;
    jvmOptions.addAll(Watched.JVM_OPTIONS);
    String port = Integer.toString(freePort());
    Child client =
        sluice(
            "send",
            "--tls-ca=server.crt",
            "--compression=zstd",
            "https://localhost:" + port + "/ingest/sent",
            "in.ndjson");
    Server server =
        serve(
            ("--tls-cert=server.crt --tls-key=server.key --tcp-port=0 --udp-port=0 --max-connections=3"
                    + " --buffer-memory=64KiB --segment-size=100KiB --port="
                    + port)
                .split(" ", -1));

    assertThat(client.exitCode()).as(client.err()).isEqualTo(1);
    sendBareLines(server);
    postOverHttp2(server);
    for (String page : List.of("/", "/status.json", "/metrics", "/ready")) {
      assertThat(exchange(server.adminUrl() + page, HttpRequest.newBuilder()).join().body())
          .isNotEmpty();
    }
    server.child().process.destroy();
    server.child().exitCode();

    assertThat(stored("sent")).hasSize(20_000);
    Watched.Reports.assertOnlyThoseOnPurpose(client);
    Watched.Reports.assertOnlyThoseOnPurpose(server.child());
  }

  private void sendBareLines(Server server) throws Exception {
    byte[] greeted = "secret\n1\n".getBytes(UTF_8);
    InetAddress loopback = InetAddress.getLoopbackAddress();
    int port = server.linePort("tls");
    try (Socket first = tls.getSocketFactory().createSocket(loopback, port);
        Socket second = new Socket(loopback, port);
        Socket third = new Socket(loopback, port);
        var datagrams = new DatagramSocket()) {
      first.getOutputStream().write(greeted);
      datagrams.send(new DatagramPacket(greeted, greeted.length, loopback, server.linePort("udp")));
      Child.await(() -> stored("tcp").size() + stored("udp").size() == 2);
      Child.await(
          () ->
              !exchange(server.adminUrl() + "/status.json", HttpRequest.newBuilder())
                  .join()
                  .body()
                  .contains("\"OPEN\""));
      second.getOutputStream().write(greeted); // No handshake.
      third.setSoLinger(true, 0);
    }
  }

  private void postOverHttp2(Server server) throws IOException {
    Files.createFile(folder.resolve("sluice-data/broken"));
    String url = server.url() + "/ingest/";
    exchange(url + "a", posting("1")).join(); // The others share its connection.
    var replies =
        List.of(
            exchange(url + "a", posting(LINES)),
            exchange(url + "a?select=/a", posting(LINES)),
            exchange(
                url + "b",
                posting(LINES).header("Content-Type", "text/plain; charset=windows-1252")),
            exchange(url + "b", posting("1").header("Content-Type", "text/plain; charset=unknown")),
            exchange(url + "b", posting("not really gzip").header("Content-Encoding", "gzip")),
            exchange(url + "broken", posting("1")));

    assertThat(replies).allMatch(reply -> reply.join().version() == HttpClient.Version.HTTP_2);
    assertThat(replies)
        .map(reply -> reply.join().statusCode())
        .containsExactly(200, 200, 200, 415, 422, 503);
  }

  private void trust(X509Bundle authority) throws Exception {
    tls = SSLContext.getInstance("TLS");
    tls.init(null, authority.toTrustManagerFactory().getTrustManagers(), null);
    http = HttpClient.newBuilder().sslContext(tls).build();
  }

  private static HttpRequest.Builder posting(String body) {
    return HttpRequest.newBuilder().POST(HttpRequest.BodyPublishers.ofString(body));
  }

  private CompletableFuture<HttpResponse<String>> exchange(
      String url, HttpRequest.Builder request) {
    request.uri(URI.create(url)).header("Authorization", "Bearer secret");
    return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
  }
}
