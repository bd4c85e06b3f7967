package dev.sluice.http.server;

import static dev.sluice.http.gate.Rig.await;
import static dev.sluice.http.server.Http2Frames.frame;
import static dev.sluice.http.server.Http2Frames.nextPayload;
import static dev.sluice.http.server.Serving.counting;
import static dev.sluice.http.server.Serving.head;
import static io.netty.handler.codec.http2.Http2Flags.END_HEADERS;
import static io.netty.handler.codec.http2.Http2Flags.END_STREAM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import io.netty.handler.codec.http2.Http2FrameTypes;
import java.net.ConnectException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

class LifecycleTest {
  private static final Duration LONG = Duration.ofMinutes(5);

  @RegisterExtension final Rig rig = new Rig();
  private final AtomicInteger started = new AtomicInteger();
  private final AtomicInteger finished = new AtomicInteger();

  @ParameterizedTest(name = "reset {0}, in mid-body {1}")
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void aDisconnectEndsTheWorkAndLogsNothing(boolean reset, boolean midBody) throws Exception {
    var log = rig.log();
    RunningServer server =
        start(counting().handle((in, out) -> tracked(in.receive().then().then(Mono.never()))));
    Wire client = rig.connect(server.port()).send(head(midBody ? 2 : 1) + "x");
    await(() -> started.get() == 1);

    if (reset) {
      client.reset();
    } else {
      client.close();
    }

    await(() -> finished.get() == 1);
    server.close();
    assertThat(log.call()).isEmpty();
  }

  @Test
  void aCancelledHttp2StreamEndsItsWork() throws Exception {
    var log = rig.log();
    RunningServer server = start(counting().handle((in, out) -> tracked(Mono.never())));
    var request = Serving.post(Serving.http2(rig, server), "/", Mono.just("x")).subscribe();
    await(() -> started.get() == 1);

    request.dispose();

    await(() -> finished.get() == 1);
    assertThat(log.call()).isEmpty();
  }

  @Test
  void breachesOfHttp2EndTheWorkAndLogNothing() throws Exception {
    var log = rig.log();
    RunningServer server = start(counting().handle((in, out) -> tracked(Serving.count(in, out))));
    // HPACK for POST, http, /, the authority "t" and a content-length of 9.
    String head = "\203\206\204\1\1t\17\15\1" + "9";
    Wire client = rig.connect(server.port()).send(Http2Frames.PREFACE);
    client.send(frame(Http2FrameTypes.HEADERS, END_HEADERS, 1, head));
    await(() -> started.get() == 1);

    client.send(frame(Http2FrameTypes.DATA, END_STREAM, 1, "short"));
    await(() -> finished.get() == 1);
    client.send(frame(Http2FrameTypes.DATA, 0, 0, "on no stream"));

    await(() -> server.gate().state().connections() == 0);
    assertThat(log.call()).isEmpty();
  }

  @Test
  void aHandlerThatThrowsGives500AndIsLogged() throws Exception {
    var log = rig.log();
    RunningServer server =
        start(
            counting()
                .handle(
                    (in, out) -> {
                      throw new IllegalStateException("a bug");
                    }));

    assertThat(rig.connect(server.port()).get("/").status()).isEqualTo(500);
    assertThat(log.call()).contains("a bug");
  }

  @Test
  void aMalformedRequestGets400() throws Exception {
    Wire client = rig.connect(start(counting()).port());

    assertThat(client.send(head(1).replace(": 1", ": one")).reply().status()).isEqualTo(400);
    assertThat(client.isClosedByServer()).isTrue();
  }

  @Test
  void shutdownStopsAcceptingClosesTheIdleAndLetsRequestsFinish() throws Exception {
    RunningServer server =
        start(counting().drainTimeout(LONG).handle((in, out) -> tracked(Serving.count(in, out))));
    Wire silent = rig.connect(server.port());
    Wire idle = rig.connect(server.port());
    assertThat(idle.get("/").saysClose()).isFalse();
    assertThat(server.isDraining()).isFalse();
    Wire busy = rig.connect(server.port()).send(head(2) + "x");
    await(() -> started.get() == 2);

    var shutdown = server.shutdown().toFuture();

    assertThat(idle.isClosedByServer()).isTrue();
    assertThat(silent.isClosedByServer()).isTrue();
    assertThatExceptionOfType(ConnectException.class).isThrownBy(() -> Wire.to(server.port()));
    assertThat(shutdown).isNotDone();
    Wire.Reply reply = busy.send("x").reply();
    assertThat(server.isDraining()).isTrue();
    assertThat(reply.body()).isEqualTo("2");
    assertThat(reply.saysClose()).isTrue();
    assertThat(shutdown).succeedsWithin(Duration.ofSeconds(30));
  }

  @Test
  void aReplyToARequestWithoutABodySaysCloseDuringShutdown() throws Exception {
    Sinks.Empty<Void> due = Sinks.empty();
    RunningServer server =
        start(
            counting()
                .drainTimeout(LONG)
                .handle((in, out) -> tracked(due.asMono()).then(Serving.say(out, "ok"))));
    Wire busy = rig.connect(server.port()).send(Wire.GET);
    await(() -> started.get() == 1);

    var shutdown = server.shutdown().toFuture();
    assertThat(busy.staysSilentFor(Duration.ofMillis(500))).isTrue();
    due.tryEmitEmpty().orThrow();

    assertThat(busy.reply().saysClose()).isTrue();
    assertThat(shutdown).succeedsWithin(Duration.ofSeconds(30));
  }

  @Test
  void shutdownLetsHttp2StreamsFinish() {
    Sinks.Empty<Void> due = Sinks.empty();
    RunningServer server =
        start(
            counting()
                .drainTimeout(LONG)
                .handle((in, out) -> tracked(due.asMono()).then(Serving.count(in, out))));
    var reply = Serving.post(Serving.http2(rig, server), "/", Mono.just("x")).toFuture();
    await(() -> started.get() == 1);

    var shutdown = server.shutdown().toFuture();
    Mono.delay(Rig.A_WHILE).block();
    due.tryEmitEmpty().orThrow();

    assertThat(reply.join()).isEqualTo("200 1");
    assertThat(shutdown).succeedsWithin(Duration.ofSeconds(30));
  }

  @Test
  void shutdownSaysGoAwayWhileAStreamIsOpenAndStillServesOneThatCrossedIt() throws Exception {
    RunningServer server =
        start(counting().drainTimeout(LONG).handle((in, out) -> tracked(Serving.count(in, out))));
    String head = "\203\206\204\1\1t"; // HPACK for POST, http, / and the authority "t".
    Wire client = rig.connect(server.port()).send(Http2Frames.PREFACE);
    client.send(frame(Http2FrameTypes.HEADERS, END_HEADERS, 1, head));
    await(() -> started.get() == 1);

    var shutdown = server.shutdown().toFuture();

    assertThat(nextPayload(client, Http2FrameTypes.GO_AWAY)).isEqualTo("\177\377\377\377\0\0\0\0");
    client.send(frame(Http2FrameTypes.HEADERS, END_HEADERS | END_STREAM, 3, head));
    assertThat(nextPayload(client, Http2FrameTypes.DATA)).isEqualTo("0");
    client.send(frame(Http2FrameTypes.DATA, END_STREAM, 1, "xy"));
    assertThat(nextPayload(client, Http2FrameTypes.DATA)).isEqualTo("2");
    assertThat(nextPayload(client, Http2FrameTypes.GO_AWAY)).isEqualTo("\0\0\0\3\0\0\0\0");
    assertThat(shutdown).succeedsWithin(Duration.ofSeconds(30));
  }

  @Test
  void shutdownCutsWhatOutlastsItsDeadline() throws Exception {
    RunningServer server =
        start(counting().drainTimeout(Rig.A_WHILE).handle((in, out) -> tracked(Mono.never())));
    Wire stuck = rig.connect(server.port()).send(Wire.GET);
    await(() -> started.get() == 1);

    server.close();

    assertThat(server.gate().state().connections()).isZero();
    assertThat(stuck.isClosedByServer()).isTrue();
    await(() -> finished.get() == 1);
  }

  private Mono<Void> tracked(Mono<Void> work) {
    return work.doFirst(started::incrementAndGet).doFinally(signal -> finished.incrementAndGet());
  }

  private RunningServer start(GatedServer server) {
    return rig.closing(server.bindNow());
  }
}
