package dev.sluice.demo;

import static dev.sluice.demo.Child.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.pkitesting.CertificateBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What real senders do to {@code sluice serve}, and what an operator then sees. */
class AwkwardClientsTest extends Lab {
  private static final String ONE_ACCEPTED = "{\"accepted\":1,\"rejected\":0,\"errors\":[]}";

  private final List<Socket> sockets = new ArrayList<>();

  @AfterEach
  void closeSockets() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Test
  void aClientThatHalfClosesOrPipelinesGetsEachReceipt() throws Exception {
    Server server = serve();
    List<String> records = IntStream.range(100, 300).mapToObj(Integer::toString).toList();

    Socket single = send(server.port(), request("one", "{}"));
    single.shutdownOutput();
    Socket pipelining =
        send(
            server.port(),
            records.stream().map(record -> request("many", record)).collect(Collectors.joining()));
    pipelining.shutdownOutput();

    assertThat(receipts(single)).containsExactly(ONE_ACCEPTED);
    assertThat(receipts(pipelining)).hasSize(200).containsOnly(ONE_ACCEPTED);
    assertThat(stored("many")).isEqualTo(records);
  }

  @Test
  void aHundredIdleTcpSendersAt128DescriptorsLeaveHttpWorking() throws Exception {
    // Each library takes a descriptor here, where sluice.jar takes one for all.
    Server server = serveUnder("ulimit -n " + (128 + Jvm.LIBRARIES.size()), "--tcp-port=0");
    for (int i = 0; i < 100; i++) {
      send(server.linePort("tcp"), "{}\n");
    }
    await(() -> !stored("tcp").isEmpty());

    for (int i = 0; i < 20; i++) {
      Socket client = send(server.port(), request("s", "{}"));
      client.shutdownOutput();
      assertThat(receipts(client)).containsExactly(ONE_ACCEPTED);
    }
    assertThat(stored("tcp")).as("the senders that got in").hasSizeLessThan(100);
  }

  @Test
  void aQuietSenderStaysAndTheLineThatSigtermCutsIsQuarantined() throws Exception {
    Server server = serve("--tcp-port=0", "--tcp-idle-timeout=50ms");
    Socket shipper = send(server.linePort("tcp"), "1\n");
    await(() -> stored("tcp").size() == 1);
    shipper.setSoTimeout(300);
    assertThatThrownBy(() -> shipper.getInputStream().read())
        .isInstanceOf(SocketTimeoutException.class);

    shipper.getOutputStream().write("2\n123".getBytes(UTF_8));
    await(() -> stored("tcp").size() == 2);
    server.child().process.destroy();
    server.child().exitCode();

    assertThat(stored("tcp")).containsExactly("1", "2");
    assertThat(stored("tcp/rejected")).singleElement().asString().contains("\"text\":\"123\"");
  }

  @Test
  void failedHandshakesOnEitherPortAreInTheMetricsAndTheStatus() throws Exception {
    save(
        "server",
        new CertificateBuilder()
            .subject("CN=server")
            .setIsCertificateAuthority(true)
            .buildSelfSigned());
    Server server = serve("--tcp-port=0", "--tls-cert=server.crt", "--tls-key=server.key");

    send(server.port(), request("s", "{}"));
    send(server.linePort("tls"), "{\"plain\":true}\n");

    await(
        () ->
            get(server.adminUrl() + "/metrics")
                .body()
                .contains("sluice_server_handshakes_failed_total 1.0"));
    await(() -> get(server.adminUrl() + "/metrics").body().contains("{reason=\"handshake\"} 1.0"));
    assertThat(get(server.adminUrl() + "/status.json").body())
        .contains("\"handshakes\":1", "\"handshake\":1");
  }

  private Socket send(int port, String text) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), port);
    sockets.add(socket);
    socket.setSoTimeout(30_000);
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  private static String request(String stream, String body) {
    return "POST /ingest/%s HTTP/1.1\r\nHost: t\r\nContent-Length: %d\r\n\r\n%s"
        .formatted(stream, body.length(), body);
  }

  private static List<String> receipts(Socket client) throws IOException {
    return new String(client.getInputStream().readAllBytes(), UTF_8)
        .lines()
        .filter(line -> line.startsWith("{"))
        .toList();
  }
}
