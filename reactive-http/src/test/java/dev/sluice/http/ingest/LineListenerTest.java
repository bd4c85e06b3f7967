package dev.sluice.http.ingest;

import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import dev.sluice.http.server.GatedServer;
import io.netty.channel.ChannelOption;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.netty.tcp.TcpServer;
import reactor.netty.udp.UdpServer;

class LineListenerTest {
  private static final Duration PATIENT = Duration.ofMinutes(1);
  private static final Duration BRIEF = Duration.ofMillis(20);

  @RegisterExtension final Rig rig = new Rig();
  private final Callable<String> log = rig.log();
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

  @ParameterizedTest
  @ValueSource(strings = {"123", "true", "\"GET\"", "[7]", "{\"a\":"})
  void aLineThatAShutdownCutsOffIsQuarantined(String start) throws Exception {
    LineListener listener = tcp(open, PATIENT);
    connect(listener).send("1\n" + start);
    await(() -> sink.records().size() == 1);

    listener.close();

    assertThat(sink.records()).containsExactly("1");
    assertThat(sink.rejected()).singleElement().asString().contains(start.replace("\"", "\\\""));
  }

  @Test
  void aLineThatATimeOutOrAResetCutsOffIsQuarantinedAndTheConnectionCounted() throws Exception {
    connect(tcp(open, Duration.ofMillis(500))).send("123");
    Wire broken = connect(tcp(open, PATIENT)).send("1\n456");
    await(() -> sink.records().size() == 1);
    broken.reset();

    await(() -> sink.records().size() + sink.rejected().size() == 3);
    assertThat(sink.records()).containsExactly("1");
    assertThat(open.state().droppedConnections())
        .containsEntry("idle", 1L)
        .containsEntry("reset", 1L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7 {\"a\":1}1 2",
        "{\"a\":1}\0" + "2\0",
        "8 {\"a\":1}\n2 2\n",
        "{\"a\":1}\n\0" + "2"
      })
  void framesMayBeCountedOrEndedByNul(String frames) throws Exception {
    connect(tcp(open, PATIENT)).send(frames).close();
    await(() -> sink.records().size() + sink.rejected().size() > 0 && open.state().uploads() == 0);
    assertThat(sink.records()).containsExactly("{\"a\":1}", "2");

    send(udp(open), frames);
    await(() -> sink.records().size() == 4);
    assertThat(sink.rejected()).isEmpty();
  }

  @Test
  void aCountedFrameThatEndsEarlyIsNoRecord() throws Exception {
    connect(tcp(open, PATIENT)).send("2 {}5 123").close();

    await(() -> sink.rejected().size() == 1);
    assertThat(sink.records()).containsExactly("{}");
  }

  @Test
  void aRemedyIsOneThatASenderOfBareLinesCanFollow() throws Exception {
    connect(tcp(open, PATIENT)).send("404 500 503\n[\n  1\n]\n2\n");

    await(() -> sink.records().contains("2"));
    assertThat(sink.records()).containsExactly("2");
    assertThat(sink.rejected()).hasSize(4).noneMatch(entry -> entry.contains("framing"));
    assertThat(sink.rejected().get(0)).contains("on a line of its own");
  }

  @Test
  void sendersWithoutTheTokenAreCountedAndLoggedOnceWithTheRemedy() throws Exception {
    LineListener listener = tcp(guarded, PATIENT);

    connect(listener).close(); // A probe.
    connect(listener).send("{\"ended\":\"by NUL\"}\0").close();
    for (int i = 0; i < 5; i++) {
      connect(listener).send("{}\n");
    }

    await(() -> log.call().contains("--tls-client-ca"));
    await(() -> guarded.state().droppedConnections().get("token") == 6);
    assertThat(log.call()).hasLineCount(1);
  }

  @Test
  void aSilentSenderStaysUntilTheGateIsFull() throws Exception {
    AcceptGate gate = AcceptGate.create().maxConnections(2);
    TcpServer server = gate.apply(TcpServer.create().host("127.0.0.1"));
    LineListener listener = rig.closing(LineListener.tcp(open, "s", server, BRIEF, gate));
    Wire quiet = connect(listener);

    assertThat(quiet.staysSilentFor(Rig.A_WHILE)).isTrue();
    quiet.send("1\n");
    connect(listener).send("2\n");
    connect(listener).send("3\n");

    await(() -> sink.records().size() == 3);
    assertThat(open.state().droppedConnections().get("idle")).isPositive();
  }

  @Test
  void silentSendersMakeWayWhenOnlyTheirListenerIsFull() throws Exception {
    AcceptGate gate = AcceptGate.create().maxConnections(16);
    rig.closing(GatedServer.create().gate(gate).handle(open::handle).bindNow());
    TcpServer server = gate.apply(TcpServer.create().host("127.0.0.1"));
    LineListener listener = rig.closing(LineListener.tcp(open, "s", server, BRIEF, gate));

    for (int i = 0; i < 20; i++) {
      connect(listener).send("1\n");
    }

    await(() -> sink.records().size() == 20);
  }

  @Test
  void eachDatagramOfABurstIsStoredOrCounted() throws Exception {
    UdpServer small =
        UdpServer.create().host("127.0.0.1").port(0).option(ChannelOption.SO_RCVBUF, 4096);
    LineListener listener = rig.closing(LineListener.udp(open, "s", small));

    send(listener, Collections.nCopies(2000, "{}").toArray(String[]::new));

    await(() -> sink.records().size() + open.state().droppedDatagrams() == 2000);
    await(() -> log.call().contains("net.core.rmem_max"));
  }

  @Test
  void theDefaultBufferHoldsABurst() throws Exception {
    long limit = Long.parseLong(Files.readAllLines(Path.of("/proc/sys/net/core/rmem_max")).get(0));
    assumeTrue(limit >= 2 << 20, "needs net.core.rmem_max of 2 MiB");

    send(udp(guarded), Collections.nCopies(2000, "secret\n{}").toArray(String[]::new));

    await(() -> sink.records().size() == 2000);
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
    sink.fail(new IOException("full"));

    assertThat(connect(tcp(open, PATIENT)).send("1\n").isClosedByServer()).isTrue();
    await(() -> open.state().droppedConnections().get("server") == 1);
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

  private static void send(LineListener listener, String... datagrams) throws IOException {
    try (var socket = new DatagramSocket()) {
      for (String text : datagrams) {
        byte[] bytes = text.getBytes(UTF_8);
        socket.send(new DatagramPacket(bytes, bytes.length, listener.address()));
      }
    }
  }
}
