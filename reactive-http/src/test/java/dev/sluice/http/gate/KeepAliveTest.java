package dev.sluice.http.gate;

import static dev.sluice.http.gate.Rig.A_WHILE;
import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.internal.IdleEviction;
import dev.sluice.http.gate.internal.idle.IdleTracker;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.http.HttpContentDecompressor;
import io.netty.handler.codec.http.HttpServerCodec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;

class KeepAliveTest {
  private static final Duration PAST_THE_GRACE = IdleEviction.GRACE.plus(A_WHILE);
  private static final String HALF_A_POST = " HTTP/1.1\r\nHost: t\r\nContent-Length: 2\r\n\r\nx";
  private static final String CHUNKED_POST =
      "POST / HTTP/1.1\r\nHost: t\r\nTransfer-Encoding: chunked\r\n\r\n1\r\nx\r\n0\r\n\r\n";
  private static final String SLOW = Wire.GET.replace("GET /", "GET /slow");

  @RegisterExtension final Rig rig = new Rig();
  private final Pretend process = new Pretend(rig);
  private final Sinks.Many<Boolean> hold = Sinks.many().replay().latest();
  private final AcceptGate gate = process.gateWithRoomFor(10).holdWhile(hold.asFlux());

  @Test
  void idleConnectionsAreLeftAloneWhileTheGateIsOpen() throws Exception {
    Wire idle = served(process.http(gate));

    assertThat(idle.staysSilentFor(PAST_THE_GRACE)).isTrue();
  }

  @Test
  void theConnectionIdleLongestIsClosedFirst() throws Exception {
    int port = process.http(gate);
    Wire firstToConnect = served(port);
    Wire idleLongest = served(port);
    Thread.sleep(IdleEviction.GRACE.toMillis());
    firstToConnect.get("/");

    process.others.set(8);

    assertThat(idleLongest.isClosedByServer()).isTrue();
    assertThat(firstToConnect.staysSilentFor(PAST_THE_GRACE)).isTrue();
    assertThat(gate.state().totals().idleClosed()).isOne();
  }

  @Test
  void anotherListenersIdleConnectionsMakeRoomToo() throws Exception {
    Wire idle = served(process.http(process.gateWithRoomFor(50)));
    int port = process.http(gate);

    process.others.set(9);

    assertThat(idle.isClosedByServer()).isTrue();
    assertThat(rig.connect(port).get("/").status()).isEqualTo(200);
  }

  @Test
  void repliesSayCloseWhileTheGateIsShut() throws Exception {
    Wire client = served(process.http(gate)).send("POST /" + HALF_A_POST);
    shut();

    assertThat(client.send("x").reply().saysClose()).isTrue();
    assertThat(client.isClosedByServer()).isTrue();
  }

  @Test
  void aRequestWithoutABodyGetsTheLastReplyWhetherItBeganBeforeOrAfterTheGateShut()
      throws Exception {
    int port = process.http(gate);
    Wire before = served(port).send(SLOW);
    assertThat(before.staysSilentFor(A_WHILE)).isTrue();
    Wire after = served(port);
    shut();

    assertThat(after.get("/").saysClose()).isTrue();
    assertThat(before.staysSilentFor(A_WHILE)).isTrue();
    process.slowRepliesDue.tryEmitEmpty().orThrow();

    assertThat(before.reply().saysClose()).isTrue();
    assertThat(before.isClosedByServer()).isTrue();
  }

  @Test
  void halfAHeadThatCameWithTheRequestBeforeItIsNotCut() throws Exception {
    int port = process.http(gate);
    var halfway = new ArrayList<Wire>();
    var idle = new ArrayList<Wire>();
    for (String request : List.of(Wire.GET, "POST /" + HALF_A_POST + "x", CHUNKED_POST)) {
      halfway.add(answered(rig.connect(port).send(request + "GET / HTTP/1.1\r\n")));
      Wire inPieces = served(port).send(request.substring(0, 3));
      assertThat(inPieces.staysSilentFor(Duration.ofMillis(20))).isTrue();
      halfway.add(answered(inPieces.send(request.substring(3) + "GET / HTTP/1.1\r\n")));
    }
    for (String end : List.of("x", "x\r\n")) {
      idle.add(answered(served(port).send("POST /" + HALF_A_POST + end)));
    }
    idle.add(answered(served(port).send(CHUNKED_POST)));
    shut();

    for (Wire client : idle) {
      assertThat(client.isClosedByServer()).isTrue();
    }
    for (Wire client : halfway) {
      assertThat(client.send("Host: t\r\n\r\n").reply().body()).isEqualTo("ok");
    }
  }

  @Test
  void aRequestPipelinedWhileAnotherIsServedGetsItsReply() throws Exception {
    Wire client = served(process.http(gate)).send(SLOW);
    assertThat(client.staysSilentFor(A_WHILE)).isTrue();
    assertThat(client.send(Wire.GET).staysSilentFor(A_WHILE)).isTrue();
    shut();
    assertThat(client.staysSilentFor(A_WHILE)).isTrue();

    process.slowRepliesDue.tryEmitEmpty().orThrow();

    assertThat(client.reply().saysClose()).isFalse();
    assertThat(client.reply().saysClose()).isTrue();
  }

  @Test
  void halfAHeadThatEndsAsTheBodyBeforeItIsNotCut() throws Exception {
    int port = process.http(gate);
    String half = "GET / HTTP/1.1\r\nX: same ending";
    String post = "POST / HTTP/1.1\r\nHost: t\r\nContent-Length: 11\r\n\r\nsame ending";
    Wire halfway = answered(rig.connect(port).send(post + half));
    Wire idle = served(port);
    shut();

    assertThat(idle.isClosedByServer()).isTrue();
    assertThat(halfway.staysSilentFor(A_WHILE)).isTrue();
    assertThat(halfway.send("\r\nHost: t\r\n\r\n").reply().body()).isEqualTo("ok");
  }

  @Test
  void aLineEndAfterARequestLeavesTheConnectionIdle() throws Exception {
    int port = process.http(gate);
    Wire afterItsReply = served(port).send("\r\n");
    Wire beforeItsReply = served(port).send(SLOW);
    assertThat(beforeItsReply.staysSilentFor(A_WHILE)).isTrue();
    assertThat(beforeItsReply.send("\r").send("\n").staysSilentFor(A_WHILE)).isTrue();
    process.slowRepliesDue.tryEmitEmpty().orThrow();
    answered(beforeItsReply);

    shut();

    assertThat(afterItsReply.isClosedByServer()).isTrue();
    assertThat(beforeItsReply.isClosedByServer()).isTrue();
  }

  @Test
  void pipelinedRequestsAreServedThoughAUsersHandlerCopiesTheirBytes() throws Exception {
    int port =
        process.http(
            gate,
            server ->
                server
                    .protocol(HttpProtocol.HTTP11)
                    .doOnChannelInit(
                        (observer, socket, remote) -> socket.pipeline().addFirst(new Copier())));
    Wire client = served(port).send(SLOW + Wire.GET);
    await(() -> process.slowRepliesDue.currentSubscriberCount() == 1);
    shut();
    assertThat(client.staysSilentFor(A_WHILE)).isTrue();

    process.slowRepliesDue.tryEmitEmpty().orThrow();

    assertThat(client.reply().saysClose()).isFalse();
    assertThat(client.reply().saysClose()).isTrue();
  }

  private static final class Copier extends ByteToMessageDecoder {
    @Override
    protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
      out.add(Unpooled.wrappedBuffer(ByteBufUtil.getBytes(in)));
      in.skipBytes(in.readableBytes());
    }
  }

  @Test
  void aConnectionThatWasUpgradedToHttp2IsServed() throws Exception {
    var client = java.net.http.HttpClient.newHttpClient();
    var request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + process.http(gate))).build();

    for (int i = 0; i < 2; i++) {
      var reply = client.send(request, BodyHandlers.ofString());
      assertThat(reply.version() + " " + reply.body()).isEqualTo("HTTP_2 ok");
    }
    shut();

    await(() -> gate.state().totals().idleClosed() == 1);
  }

  @Test
  void aPipelineWithoutTheCodecIsReported() throws Exception {
    var log = rig.log();
    int port =
        process.http(
            gate,
            server ->
                server.doOnChannelInit(
                    (observer, socket, remote) -> socket.pipeline().remove(HttpServerCodec.class)));

    assertThat(rig.connect(port).isClosedByServer()).isTrue();
    assertThat(log.call()).contains("the gate found no HTTP codec");
  }

  @Test
  void noRequestInProgressIsCut() throws Exception {
    int port = process.http(gate);
    Wire silentSoFar = rig.connect(port);
    Wire inHead = served(port).send("GET / HT");
    Wire inBody = served(port).send("POST /" + HALF_A_POST);
    Wire inHandler = served(port).send(SLOW);
    Wire pipelined = served(port).send(SLOW + Wire.GET);
    Wire idle = served(port);
    shut();

    assertThat(idle.isClosedByServer()).isTrue();
    assertThat(silentSoFar.staysSilentFor(A_WHILE)).isTrue();
    process.slowRepliesDue.tryEmitEmpty().orThrow();

    assertThat(silentSoFar.get("/").body()).isEqualTo("ok");
    assertThat(inHead.send("TP/1.1\r\nHost: t\r\n\r\n").reply().body()).isEqualTo("ok");
    assertThat(inBody.send("x").reply().body()).isEqualTo("ok");
    assertThat(inHandler.reply().body()).isEqualTo("ok");
    assertThat(pipelined.reply().saysClose()).isFalse();
    assertThat(pipelined.reply().saysClose()).isTrue();
  }

  @Test
  void aBodyThatWasAnsweredEarlyIsReadToItsEndBeforeTheClose() throws Exception {
    Wire client = served(process.http(gate)).send("POST /ea");
    shut();

    assertThat(client.send("rly" + HALF_A_POST).reply().saysClose()).isTrue();

    assertThat(client.staysSilentFor(A_WHILE)).isTrue();
    assertThat(client.send("x").isClosedByServer()).isTrue();
  }

  @Test
  void aBodyThatNoLengthDeclaresIsWaitedForToo() throws Exception {
    int port = process.http(gate);
    Wire inBody = answered(served(port).send(Wire.OLD_HANDSHAKE.replace("GET /", "GET /early")));
    Wire idle = served(port);
    shut();

    assertThat(idle.isClosedByServer()).isTrue();
    assertThat(inBody.staysSilentFor(A_WHILE)).isTrue();
    assertThat(inBody.send("12345678").isClosedByServer()).isTrue();
  }

  @ParameterizedTest(name = "with h2c {0}")
  @ValueSource(booleans = {true, false})
  void aConnectionIsIdleAfterABodyThatTheUsersHandlerDecompressed(boolean h2c) throws Exception {
    var socket = new CompletableFuture<Channel>();
    int port =
        process.http(
            gate,
            server ->
                (h2c ? server : server.protocol(HttpProtocol.HTTP11))
                    .doOnChannelInit(
                        (observer, channel, remote) -> {
                          String codec = channel.pipeline().context(HttpServerCodec.class).name();
                          channel.pipeline().addAfter(codec, null, new HttpContentDecompressor(0));
                          socket.complete(channel);
                        }));
    var body = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(body)) {
      gzip.write("some text".getBytes(ISO_8859_1));
    }
    String head = "POST / HTTP/1.1\r\nHost: t\r\nContent-Encoding: gzip\r\nContent-Length: ";

    answered(rig.connect(port).send(head + body.size() + "\r\n\r\n" + body.toString(ISO_8859_1)));

    await(() -> IdleTracker.of(socket.get()).isIdle());
  }

  @Test
  void aReplyThatEndsOnAnotherThreadIsCountedOnTheEventLoop() throws Exception {
    var socket = new CompletableFuture<Channel>();
    int port =
        process.http(
            gate,
            server -> server.doOnConnection(connection -> socket.complete(connection.channel())));
    rig.connect(port).get("/lingering");
    await(() -> process.slowRepliesDue.currentSubscriberCount() == 1);
    var loopMayGoOn = new CompletableFuture<Boolean>();
    rig.atEnd(() -> loopMayGoOn.complete(true));
    socket.get().eventLoop().execute(loopMayGoOn::join);

    process.slowRepliesDue.tryEmitEmpty().orThrow();

    assertThat(IdleTracker.of(socket.get()).isIdle()).isFalse();
    loopMayGoOn.complete(true);
    await(() -> IdleTracker.of(socket.get()).isIdle());
  }

  @Test
  void aWebSocketIsNeverIdle() throws Exception {
    int port = process.http(gate);
    Wire upgraded =
        served(port)
            .send(
                """
                GET /websocket HTTP/1.1\r
                Host: t\r
                Connection: Upgrade\r
                Upgrade: websocket\r
                Sec-WebSocket-Version: 13\r
                Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r
                \r
                """);
    assertThat(upgraded.reply().status()).isEqualTo(101);
    Wire idle = served(port);
    shut();

    assertThat(idle.isClosedByServer()).isTrue();
    assertThat(upgraded.staysSilentFor(A_WHILE)).isTrue();
  }

  @Test
  void anHttp2ConnectionIsClosedOnlyOnceItsStreamsHaveEnded() throws Exception {
    ConnectionProvider pool = ConnectionProvider.create("one", 1);
    rig.atEnd(pool::dispose);
    HttpClient client =
        HttpClient.create(pool)
            .protocol(HttpProtocol.H2C)
            .host("127.0.0.1")
            .port(process.http(gate));
    assertThat(get(client, "/").block()).isEqualTo("ok");
    var slow = get(client, "/slow").toFuture();
    await(() -> process.slowRepliesDue.currentSubscriberCount() == 1);
    shut();

    Thread.sleep(PAST_THE_GRACE.toMillis());
    assertThat(gate.state().connections()).isOne();
    process.slowRepliesDue.tryEmitEmpty().orThrow();

    assertThat(slow.get()).isEqualTo("ok");
    await(() -> gate.state().totals().idleClosed() == 1 && gate.state().connections() == 0);
  }

  private static Mono<String> get(HttpClient client, String path) {
    return client.get().uri(path).responseContent().aggregate().asString();
  }

  private Wire served(int port) throws IOException {
    return answered(rig.connect(port).send(Wire.GET));
  }

  private static Wire answered(Wire client) throws IOException {
    assertThat(client.reply().saysClose()).isFalse();
    return client;
  }

  private void shut() {
    hold.tryEmitNext(true).orThrow();
    await(() -> !gate.state().isOpen());
  }
}
