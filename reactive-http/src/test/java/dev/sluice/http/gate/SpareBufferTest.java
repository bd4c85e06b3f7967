package dev.sluice.http.gate;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.netty.buffer.ByteBuf;
import io.netty.util.IllegalReferenceCountException;
import io.netty.util.concurrent.FastThreadLocal;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServer;
import reactor.netty.resources.LoopResources;

class SpareBufferTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void theSameBufferIsLentAgainOnceReleasedAndIsFreedWithItsThread() {
    ByteBuf first = SpareBuffer.borrow().writeByte(1);
    first.release();

    ByteBuf second = SpareBuffer.borrow();
    assertThat(second).isSameAs(first);
    assertThat(second.isReadable()).isFalse();
    second.release();

    FastThreadLocal.removeAll();
    assertThat(first.refCnt()).isZero();
  }

  @Test
  void aBodyThatIsKeptAndHalfAHeadSurviveOtherConnectionsReads() throws Exception {
    var kept = new CompletableFuture<ByteBuf>();
    int port = onOneLoop(body -> kept.complete(body.retain()));
    Wire poster = rig.connect(port);
    Wire halfway = rig.connect(port);
    Wire other = rig.connect(port);
    halfway.get("/");
    other.get("/");

    postIntoTheSpare(poster).reply();
    rig.atEnd(kept.get()::release);
    other.get("/" + "x".repeat(100));
    assertThat(halfway.send("GET /ha").staysSilentFor(Duration.ofMillis(20))).isTrue();
    other.get("/" + "y".repeat(100));

    assertThat(halfway.send("lf HTTP/1.1\r\nHost: t\r\n\r\n").reply().body()).isEqualTo("/half");
    assertThat(kept.get().toString(US_ASCII)).isEqualTo("mine");
    assertThat(whole(kept.get()).capacity()).as("came in the spare").isEqualTo(SpareBuffer.SIZE);
  }

  @Test
  void aBodyThatIsReleasedTwiceHarmsNoOtherConnection() throws Exception {
    var log = rig.log();
    int port = onOneLoop(ByteBuf::release); // Reactor Netty releases it too.
    Wire other = rig.connect(port);
    other.get("/");

    postIntoTheSpare(rig.connect(port));
    Rig.await(() -> log.call().contains("IllegalReferenceCountException"));

    assertThat(other.get("/other").body()).isEqualTo("/other");
  }

  @Test
  void aBodyThatIsReadAfterItsReleaseFailsAndShowsNoOtherRequest() throws Exception {
    var late = new CompletableFuture<ByteBuf>();
    int port = onOneLoop(late::complete);
    Wire other = rig.connect(port);
    other.get("/");

    postIntoTheSpare(rig.connect(port)).reply();
    other.get("/" + "secret".repeat(20));

    ByteBuf body = late.get();
    assertThatExceptionOfType(IllegalReferenceCountException.class)
        .isThrownBy(() -> body.toString(US_ASCII));
  }

  @Test
  void aSpareThatWasReleasedTooOftenIsReplaced() {
    SpareBuffer.borrow().release(2);

    ByteBuf next = SpareBuffer.borrow();

    assertThat(next.release()).as("was the last reference").isFalse();
    FastThreadLocal.removeAll();
  }

  private static Wire postIntoTheSpare(Wire client) throws IOException {
    for (int i = 0; i < 4; i++) {
      client.get("/"); // Netty's own buffers would have shrunk by now.
    }
    return client.send("POST / HTTP/1.1\r\nHost: t\r\nContent-Length: 4\r\n\r\nmine");
  }

  /** Starts a server that answers with the path. */
  private int onOneLoop(Consumer<ByteBuf> onBody) {
    LoopResources oneLoop = LoopResources.create("one", 1, true);
    rig.atEnd(() -> oneLoop.disposeLater(Duration.ZERO, Duration.ofSeconds(5)).block());
    HttpServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .runOn(oneLoop)
            .handle(
                (in, out) ->
                    in.receive().doOnNext(onBody).then(out.sendString(Mono.just(in.uri())).then()));
    var bound = new Pretend(rig).gateWithRoomFor(10).apply(server).bindNow();
    rig.atEnd(bound::disposeNow);
    return bound.port();
  }

  private static ByteBuf whole(ByteBuf part) {
    return part.unwrap() == null ? part : whole(part.unwrap());
  }
}
