package dev.sluice.http.server;

import static dev.sluice.http.gate.Rig.await;
import static dev.sluice.http.server.Serving.counting;
import static dev.sluice.http.server.Serving.head;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import java.io.IOException;
import java.net.SocketException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.ConnectionObserver;
import reactor.netty.http.HttpResources;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** Each test shortens one deadline, and leaves the others longer than a client will wait. */
class DeadlineTest {
  private static final Duration SHORT = Duration.ofMillis(300);
  private static final Duration LONG = Duration.ofMinutes(5);
  private static final GatedServer PATIENT =
      counting().headerTimeout(LONG).idleTimeout(LONG).minBodyRate(1000, LONG);

  @RegisterExtension final Rig rig = new Rig();

  @Test
  void aClientThatSendsNothingIsClosedNoSoonerThanTheDeadline() throws Exception {
    int port = start(PATIENT.headerTimeout(SHORT)).port();
    long start = System.nanoTime();

    assertThat(rig.connect(port).isClosedByServer()).isTrue();
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(SHORT);
  }

  @Test
  void aTrickledHeadIsCutWithNothingLogged() throws Exception {
    var log = rig.log();
    Wire client = connect(PATIENT.headerTimeout(SHORT));

    trickleUntilAnswered(client.send("GET / HTTP/1.1\r\nX: "));

    assertThat(client.isClosedByServer()).isTrue();
    assertThat(log.call()).isEmpty();
  }

  @Test
  void aLaterHeadIsTimedFromItsFirstByte() throws Exception {
    Wire client = connect(PATIENT.headerTimeout(Duration.ofSeconds(1)));
    client.get("/");
    assertThat(client.staysSilentFor(SHORT.plusSeconds(1))).isTrue();

    trickleUntilAnswered(client.send("GET / HTTP/1.1\r\nX: "));

    assertThat(client.isClosedByServer()).isTrue();
  }

  @Test
  void halfAHeadThatCameWithTheRequestBeforeItIsTimedToo() throws Exception {
    var log = rig.log();
    Wire client = connect(PATIENT.headerTimeout(SHORT));

    assertThat(client.send(Wire.GET + "GET / HTTP/1.1\r\nX: ").reply().status()).isEqualTo(200);

    assertThat(client.isClosedByServer()).isTrue();
    assertThat(log.call()).isEmpty();
  }

  @Test
  void anIdleConnectionIsClosedButNotOneThatAwaitsItsReply() throws Exception {
    Wire client = connect(PATIENT.idleTimeout(SHORT).handle(DeadlineTest::slowToRead));

    assertThat(client.get("/").status()).isEqualTo(200);
    assertThat(client.isClosedByServer()).isTrue();
  }

  @Test
  void aConnectionWhoseReplyEndedOnAnotherThreadIsNotTimedAsIfInAHead() throws Exception {
    Mono<Void> elsewhere = Mono.delay(Duration.ofMillis(1)).then();
    ConnectionObserver aheadOfTheGate =
        (connection, state) -> {
          if (state == ConnectionObserver.State.DISCONNECTING) {
            LockSupport.parkNanos(SHORT.toNanos() / 4); // Several visits fall in this gap.
          }
        };
    Wire client =
        connect(
            PATIENT
                .headerTimeout(SHORT)
                .customize(server -> server.childObserve(aheadOfTheGate))
                .handle((in, out) -> out.status(204).then().then(elsewhere)));

    assertThat(client.get("/").status()).isEqualTo(204);
    assertThat(client.staysSilentFor(SHORT.multipliedBy(2))).isTrue();
  }

  @Test
  void aStalledBodyThatNoLengthDeclaresGets408() throws Exception {
    Wire client = connect(PATIENT.minBodyRate(1000, SHORT));

    assertThat(client.send(Wire.OLD_HANDSHAKE).reply().status()).isEqualTo(408);
  }

  @Test
  void anIdleHttp2ConnectionIsClosed() {
    RunningServer server = start(PATIENT.idleTimeout(SHORT).handle(DeadlineTest::slowToRead));

    assertThat(Serving.post(Serving.http2(rig, server), "/", Mono.just("x")).block())
        .isEqualTo("200 1");
    await(() -> server.gate().state().connections() == 0);
  }

  @Test
  void aTrickledBodyGets408HoweverFastItBegan() throws Exception {
    var log = rig.log();
    Wire client = connect(PATIENT.minBodyRate(1000, SHORT));

    trickleUntilAnswered(client.send(head(2_000_000) + "x".repeat(1_000_000)));

    Wire.Reply reply = client.reply();
    assertThat(reply.status()).isEqualTo(408);
    assertThat(reply.body()).contains("slower than the minimum of 1000 bytes a second");
    assertThat(client.isClosedByServer()).isTrue();
    assertThat(log.call()).isEmpty();
  }

  @Test
  void aStalledHttp2BodyGets408() {
    HttpClient client = Serving.http2(rig, start(PATIENT.minBodyRate(1000, SHORT)));

    assertThat(Serving.post(client, "/", Flux.just("x").concatWith(Flux.never())).block())
        .startsWith("408");
  }

  @Test
  void aBodyAboveTheRateMayTakeLongerThanTheGrace() throws Exception {
    Wire client = connect(PATIENT.minBodyRate(100, Duration.ofSeconds(1))).send(head(3000));

    for (int i = 0; i < 30; i++) {
      client.send("x".repeat(100));
      Thread.sleep(50);
    }

    assertThat(client.reply().body()).isEqualTo("3000");
  }

  @Test
  void timeInWhichTheHandlerDoesNotReadIsNotTheClients() throws Exception {
    int size = 16 << 20;
    Duration grace = Duration.ofSeconds(1);
    Wire client =
        connect(
            PATIENT
                .bodyLimit(size)
                .minBodyRate(1000, grace)
                .handle(
                    (in, out) ->
                        in.receive()
                            .map(bytes -> bytes.readableBytes())
                            .index()
                            .concatMap(
                                part ->
                                    part.getT1() == 1
                                        ? Mono.just(part.getT2()).delayElement(grace.plus(SHORT))
                                        : Mono.just(part.getT2()))
                            .reduce(0, Integer::sum)
                            .flatMap(sum -> Serving.say(out, sum))));

    assertThat(client.send(head(size) + "x".repeat(size)).reply().body()).isEqualTo("16777216");
  }

  @Test
  void aStreamStarvedByItsUnreadNeighbourIsNotBlamed() {
    Duration grace = Duration.ofSeconds(1);
    RunningServer server =
        start(
            PATIENT
                .minBodyRate(1000, grace)
                .handle(
                    (in, out) ->
                        Mono.delay(in.uri().equals("/late") ? grace.plus(SHORT) : Duration.ZERO)
                            .then(Serving.count(in, out))));
    HttpClient client = Serving.http2(rig, server);
    Flux<String> body = Flux.just("x".repeat(1000)).repeat(999);

    var late = Serving.post(client, "/late", body).toFuture();
    Mono<String> prompt = Serving.post(client, "/", body.delaySubscription(Rig.A_WHILE));

    assertThat(prompt.block()).isEqualTo("200 1000000");
    assertThat(late.join()).isEqualTo("200 1000000");
  }

  @Test
  void aClientThatTakesNothingOfItsReplyIsCut() throws Exception {
    var cancelled = new AtomicBoolean();
    Flux<byte[]> endless =
        Flux.just(new byte[65_536]).repeat().doOnCancel(() -> cancelled.set(true));
    RunningServer server =
        start(PATIENT.idleTimeout(SHORT).handle((in, out) -> out.sendByteArray(endless)));

    rig.connect(server.port()).send(Wire.GET);

    await(() -> cancelled.get() && server.gate().state().connections() == 0);
  }

  /**
   * This reads 800 kB in an idle timeout, less than 16 kB/s does in the default one, for long
   * enough to be cut. Then it reads the rest at once.
   */
  @ParameterizedTest(name = "native transport {0}")
  @ValueSource(booleans = {true, false})
  void aSlowReaderThatKeepsReadingGetsItsWholeReply(boolean useNative) throws Exception {
    int size = 20 << 20;
    int piece = 16_000;
    int slowPieces = 100;
    Wire client =
        connect(
            PATIENT
                .idleTimeout(Duration.ofSeconds(1))
                .customize(server -> server.runOn(HttpResources.get(), useNative))
                .handle((in, out) -> out.sendByteArray(Mono.just(new byte[size]))));
    client.send(Wire.GET);

    for (int i = 0; i < slowPieces; i++) {
      client.text(piece);
      Thread.sleep(20);
    }

    int rest = size - slowPieces * piece;
    assertThat(client.text(rest).length()).isEqualTo(rest);
  }

  @Test
  void aBodyThatNobodyWantsIsNotReadForEver() throws Exception {
    Wire client = connect(PATIENT.handle((in, out) -> out.status(401).send()));

    assertThat(client.send(head(1_000_000)).reply().status()).isEqualTo(401);
    trickleUntilAnswered(client);

    assertThat(client.isClosedByServer()).isTrue();
  }

  @Test
  void aWebSocketIsLeftToItsHandler() {
    Flux<String> late = Flux.just("late").delayElements(SHORT.multipliedBy(2));
    RunningServer server =
        start(
            PATIENT
                .idleTimeout(SHORT)
                .minBodyRate(1000, SHORT)
                .handle((in, out) -> out.sendWebsocket((from, to) -> to.sendString(late))));

    Flux<String> heard =
        HttpClient.newConnection()
            .remoteAddress(server::address)
            .websocket()
            .handle((in, out) -> in.receive().asString());

    assertThat(heard.blockFirst()).isEqualTo("late");
  }

  private static Mono<Void> slowToRead(HttpServerRequest request, HttpServerResponse response) {
    return Mono.delay(SHORT.multipliedBy(2)).then(Serving.count(request, response));
  }

  private static void trickleUntilAnswered(Wire client) throws IOException {
    try {
      for (int i = 0; client.send("x").staysSilentFor(Duration.ofMillis(20)); i++) {
        assertThat(i).as("bytes trickled without being cut").isLessThan(1500);
      }
    } catch (SocketException reset) {
      assertThat(client.isClosedByServer()).isTrue();
    }
  }

  private RunningServer start(GatedServer server) {
    return rig.closing(server.bindNow());
  }

  private Wire connect(GatedServer server) throws IOException {
    return rig.connect(start(server).port());
  }
}
