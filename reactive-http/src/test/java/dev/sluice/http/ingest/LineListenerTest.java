package dev.sluice.http.ingest;

import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.netty.tcp.TcpServer;
import reactor.netty.udp.UdpServer;

class LineListenerTest {
  private static final Duration PATIENT = Duration.ofMinutes(1);

  @RegisterExtension final Rig rig = new Rig();
  private final MemorySink sink = new MemorySink();
  private final Ingest open = Ingest.create(sink, IngestOptions.defaults().bufferMemory(256 << 10));
  private final Ingest guarded =
      Ingest.create(sink, IngestOptions.defaults().token(AccessToken.of("secret")));

  @Test
  void everythingWrittenBeforeACloseIsStored() throws Exception {
    List<String> records = IntStream.range(0, 200_000).mapToObj(i -> "[" + i + "]").toList();

    connect(tcp(open, PATIENT)).send("oops\n" + String.join("\n", records)).close();

    await(() -> !open.streams().isEmpty() && open.state().uploads() == 0);
    assertThat(sink.records()).isEqualTo(records);
    assertThat(sink.rejected()).singleElement().asString().contains("oops");
  }

  @Test
  void closingTheListenerStoresWhatItHasRead() throws Exception {
    LineListener listener = tcp(open, PATIENT);
    Wire wire = connect(listener).send("1\n{}");
    await(() -> sink.records().size() == 1);

    listener.close();

    assertThat(sink.records()).containsExactly("1", "{}");
    assertThat(wire.isClosedByServer()).isTrue();
  }

  @Test
  void withATokenTheFirstLineMustBeItAndIsNotStored() throws Exception {
    LineListener listener = tcp(guarded, PATIENT);

    assertThat(connect(listener).send("wrong\n1\n").isClosedByServer()).isTrue();
    assertThat(connect(listener).send("x".repeat(5000)).isClosedByServer()).isTrue();
    connect(listener).send("sec").send("ret\r\n2\n");

    await(() -> !sink.records().isEmpty());
    assertThat(sink.records()).containsExactly("2");
    assertThat(sink.rejected()).isEmpty();
  }

  @Test
  void aBrowsersPostIsNotTakenForLines() throws Exception {
    Wire wire = connect(tcp(open, PATIENT)).send(Node.head("/", 3) + "{}\n");

    assertThat(wire.isClosedByServer()).isTrue();
    assertThat(open.streams()).isEmpty();
  }

  @Test
  void aSilentSenderIsClosed() throws Exception {
    assertThat(connect(tcp(open, Duration.ofMillis(50))).isClosedByServer()).isTrue();
  }

  @Test
  void aFailedSinkClosesTheConnectionSoThatTheSenderNotices() throws Exception {
    rig.log();
    sink.fail(new IOException("full"));

    assertThat(connect(tcp(open, PATIENT)).send("1\n").isClosedByServer()).isTrue();
  }

  @Test
  void eachDatagramHoldsWholeLinesAfterTheToken() throws Exception {
    LineListener listener = udp(guarded);
    String large = "\"" + "x".repeat(30_000) + "\"";

    send(listener, "0\n0");
    send(listener, "secret\n1\n{\"cut\":");
    send(listener, "secret\n" + large);

    await(() -> sink.records().size() == 2);
    assertThat(sink.records()).containsExactly("1", large);
    assertThat(sink.rejected()).hasSize(1);
    assertThat(guarded.state().droppedDatagrams()).isEqualTo(1);
  }

  @Test
  void datagramsAreDroppedAndCountedWhileMemoryIsShort() throws Exception {
    LineListener listener = udp(open);
    rig.atEnd(sink.stall()::run);

    await(
        () -> {
          send(listener, "\"" + "x".repeat(30_000) + "\"");
          return open.state().droppedDatagrams() > 20;
        });

    assertThat(open.state().bufferedBytes()).isLessThan(512 << 10);
  }

  @Test
  void aPortInUseIsRefusedWithItsCause() throws IOException {
    int stream = tcp(open, PATIENT).address().getPort();
    int datagram = udp(open).address().getPort();

    assertThatThrownBy(
            () ->
                LineListener.tcp(
                    open, "s", TcpServer.create().host("127.0.0.1").port(stream), PATIENT))
        .hasMessageStartingWith("cannot listen for lines on 127.0.0.1:" + stream + ": ")
        .hasCauseInstanceOf(BindException.class);
    assertThatThrownBy(
            () -> LineListener.udp(open, "s", UdpServer.create().host("127.0.0.1").port(datagram)))
        .hasCauseInstanceOf(BindException.class);
  }

  private LineListener tcp(Ingest ingest, Duration idleTimeout) throws IOException {
    TcpServer server = AcceptGate.create().apply(TcpServer.create().host("127.0.0.1"));
    return rig.closing(LineListener.tcp(ingest, "s", server, idleTimeout));
  }

  private LineListener udp(Ingest ingest) throws IOException {
    return rig.closing(LineListener.udp(ingest, "s", UdpServer.create().host("127.0.0.1").port(0)));
  }

  private Wire connect(LineListener listener) throws IOException {
    return rig.connect(listener.address().getPort());
  }

  private static void send(LineListener listener, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    try (var socket = new DatagramSocket()) {
      socket.send(new DatagramPacket(bytes, bytes.length, listener.address()));
    }
  }
}
