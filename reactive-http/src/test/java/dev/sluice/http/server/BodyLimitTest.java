package dev.sluice.http.server;

import static dev.sluice.http.server.Serving.CHUNKED;
import static dev.sluice.http.server.Serving.LAST_CHUNK;
import static dev.sluice.http.server.Serving.chunk;
import static dev.sluice.http.server.Serving.counting;
import static dev.sluice.http.server.Serving.head;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class BodyLimitTest {
  private static final String EXPECT = "Expect: 100-continue\r\n";

  @RegisterExtension final Rig rig = new Rig();

  @Test
  void eachBodyOnAConnectionMayBeAsLargeAsTheLimit() throws Exception {
    Wire client = connect(counting().bodyLimit(10));

    assertThat(client.send(head(10) + "x".repeat(10)).reply().body()).isEqualTo("10");
    assertThat(client.send(CHUNKED + chunk(4) + chunk(6) + LAST_CHUNK).reply().body())
        .isEqualTo("10");
  }

  @Test
  void aDeclaredLengthOverTheDefaultIsRefusedBeforeContinueAndBeforeTheHandler() throws Exception {
    var handled = new AtomicBoolean();
    Wire client =
        connect(
            GatedServer.create().handle((in, out) -> Mono.fromRunnable(() -> handled.set(true))));

    Wire.Reply reply = client.send(head((8 << 20) + 1, EXPECT)).reply();

    assertThat(reply.status()).isEqualTo(413);
    assertThat(reply.body())
        .isEqualTo("{\"message\":\"the body is larger than the limit of 8388608 bytes\"}\n");
    assertThat(client.isClosedByServer()).isTrue();
    assertThat(handled).isFalse();
  }

  @Test
  void aChunkedBodyIsRefusedAtTheFirstBytePastTheLimit() throws Exception {
    var log = rig.log();
    Wire client = connect(counting().bodyLimit(10));

    Wire.Reply reply = client.send(CHUNKED + chunk(10) + chunk(1)).reply();

    assertThat(reply.status()).isEqualTo(413);
    assertThat(reply.saysClose()).isTrue();
    assertThat(log.call()).isEmpty();
  }

  @Test
  void aHandlerThatReadsLateStillHearsOfTheRefusal() throws Exception {
    var log = rig.log();
    Wire client =
        connect(
            counting()
                .bodyLimit(10)
                .handle(
                    (in, out) -> Mono.delay(Duration.ofMillis(50)).then(Serving.count(in, out))));

    assertThat(client.send(CHUNKED + chunk(11) + LAST_CHUNK).reply().status()).isEqualTo(413);
    assertThat(log.call()).isEmpty();
  }

  @Test
  void aClientThatSendsEverythingBeforeItReadsStillGetsItsReply() throws Exception {
    int size = 16 << 20;
    GatedServer server = counting().bodyLimit(10);

    assertThat(connect(server).send(head(size) + "x".repeat(size)).reply().status()).isEqualTo(413);
    assertThat(connect(server).send(CHUNKED + chunk(size)).reply().status()).isEqualTo(413);
  }

  @Test
  void aHandlerCanAnswerARefusalItself() throws Exception {
    Wire client =
        connect(
            counting()
                .bodyLimit(10)
                .handle(
                    (in, out) ->
                        Serving.count(in, out)
                            .onErrorResume(
                                BodyRefusedException.class,
                                e -> Serving.say(out.status(422), e.status().code()))));

    Wire.Reply reply = client.send(CHUNKED + chunk(11)).reply();

    assertThat(reply.status()).isEqualTo(422);
    assertThat(reply.body()).isEqualTo("413");
    assertThat(reply.saysClose()).isTrue();
  }

  @Test
  void theLimitCanBeLiftedForOneRoute() throws Exception {
    GatedServer server =
        counting().bodyLimit(in -> in.uri().equals("/stream") ? GatedServer.NO_BODY_LIMIT : 10);
    String body = "x".repeat(9 << 20);

    Wire lifted =
        connect(server).send(head(body.length()).replace("POST /", "POST /stream") + body);

    assertThat(lifted.reply().body()).isEqualTo("9437184");
    assertThat(connect(server).send(head(11)).reply().status()).isEqualTo(413);
  }

  @Test
  void continueIsSentOnlyWhenTheHandlerReads() throws Exception {
    Wire refused = connect(counting().handle((in, out) -> out.status(401).send()));
    Wire welcome = connect(counting());

    assertThat(refused.send(head(1, EXPECT)).reply().status()).isEqualTo(401);
    assertThat(welcome.send(head(1, EXPECT)).reply().status()).isEqualTo(100);
    assertThat(welcome.send("x").reply().body()).isEqualTo("1");
  }

  @Test
  void onHttp2TheRefusalEndsOneStreamAndNotItsConnection() throws Exception {
    RunningServer server = rig.closing(counting().bodyLimit(10).bindNow());
    var client = Serving.http2(rig, server);

    assertThat(Serving.post(client, "/", Flux.just("123456", "123456")).block()).startsWith("413");
    assertThat(Serving.post(client, "/", Flux.just("123456")).block()).isEqualTo("200 6");
    assertThat(server.gate().state().totals().accepted()).isOne();
  }

  private Wire connect(GatedServer server) throws IOException {
    return rig.connect(rig.closing(server.bindNow()).port());
  }
}
