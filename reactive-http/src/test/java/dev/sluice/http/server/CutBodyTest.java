package dev.sluice.http.server;

import static dev.sluice.http.gate.Rig.await;
import static dev.sluice.http.server.Http2Frames.frame;
import static dev.sluice.http.server.Serving.CHUNKED;
import static dev.sluice.http.server.Serving.chunk;
import static dev.sluice.http.server.Serving.counting;
import static dev.sluice.http.server.Serving.head;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import io.netty.handler.codec.http2.Http2Flags;
import io.netty.handler.codec.http2.Http2FrameTypes;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SignalType;

/** Whatever cuts a body short, and whenever it is read, it never ends as if it were whole. */
class CutBodyTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @RegisterExtension final Rig rig = new Rig();
  private final CompletableFuture<Flux<?>> body = new CompletableFuture<>();

  /** Hands the body to the test, as to a worker that outlives the handler. */
  private final GatedServer handingOver =
      counting()
          .drainTimeout(Rig.A_WHILE)
          .handle(
              (in, out) -> {
                body.complete(in.receive());
                return Mono.never();
              });

  @ParameterizedTest
  @ValueSource(strings = {"zz\r\n", "1\r\nxyz\r\n", "0\r\nno colon\r\n\r\n"})
  void malformedChunkingEndsTheBodyInAnErrorAndGets400(String fault) throws Exception {
    var log = rig.log();
    var end = new CompletableFuture<SignalType>();
    RunningServer server =
        start(counting().handle((in, out) -> in.receive().doFinally(end::complete).then()));
    Wire client = rig.connect(server.port()).send(CHUNKED + chunk(6) + fault);

    Wire.Reply reply = client.reply();

    assertThat(end).succeedsWithin(PATIENCE).isEqualTo(SignalType.ON_ERROR);
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.body()).contains("malformed chunk");
    assertThat(client.isClosedByServer()).isTrue();
    assertThat(log.call()).isEmpty();
  }

  @Test
  void aPipelinedBodyThatIsMalformedIsRefusedInItsTurn() throws Exception {
    RunningServer server =
        start(
            counting()
                .handle(
                    (in, out) -> Mono.delay(Duration.ofMillis(20)).then(Serving.count(in, out))));

    Wire client = rig.connect(server.port()).send(head(1) + "x" + CHUNKED + chunk(6) + "zz\r\n");

    assertThat(client.reply().body()).isEqualTo("1");
    assertThat(client.reply().status()).isEqualTo(400);
  }

  @Test
  void aBodyThatStallsEndsInAnError() throws Exception {
    RunningServer server = start(handingOver.minBodyRate(1000, Rig.A_WHILE));

    rig.connect(server.port()).send(CHUNKED + chunk(6));

    assertFails(body.get().then().toFuture());
  }

  @ParameterizedTest(name = "HTTP/2 {0}, read only afterwards {1}")
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void aBodyCutByShutdownEndsInAnError(boolean http2, boolean readAfterwards) throws Exception {
    RunningServer server = start(handingOver);
    if (http2) {
      Flux<String> unending = Flux.just("123").concatWith(Flux.never());
      Serving.post(Serving.http2(rig, server), "/", unending).onErrorComplete().subscribe();
    } else {
      rig.connect(server.port()).send(head(6) + "123");
    }
    Mono<Void> read = body.get().then().cache();
    if (!readAfterwards) {
      read.onErrorComplete().subscribe();
    }

    server.close();

    assertFails(Mono.delay(Rig.A_WHILE).then(read).toFuture());
  }

  @Test
  void anHttp2BodyShorterThanItsLengthEndsInAnErrorThoughItIsReadOnlyAfterwards() throws Exception {
    String head = "\203\206\204\1\1t\17\15\1" + "9"; // POST with a content-length of 9.
    Wire client = rig.connect(start(handingOver).port()).send(Http2Frames.PREFACE);
    client.send(frame(Http2FrameTypes.HEADERS, Http2Flags.END_HEADERS, 1, head));
    await(body::isDone);

    client.send(frame(Http2FrameTypes.DATA, Http2Flags.END_STREAM, 1, "short"));
    Http2Frames.nextPayload(client, Http2FrameTypes.RST_STREAM);

    assertFails(Mono.delay(Rig.A_WHILE).then(body.get().then()).toFuture());
  }

  private static void assertFails(CompletableFuture<?> read) {
    await(read::isDone);
    assertThat(read).isCompletedExceptionally();
  }

  private RunningServer start(GatedServer server) {
    return rig.closing(server.bindNow());
  }
}
