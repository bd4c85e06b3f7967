package dev.sluice.http.gate;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.util.concurrent.FastThreadLocal;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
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
    LoopResources oneLoop = LoopResources.create("one", 1, true);
    rig.atEnd(() -> oneLoop.disposeLater(Duration.ZERO, Duration.ofSeconds(5)).block());
    var kept = new CompletableFuture<ByteBuf>();
    HttpServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .runOn(oneLoop)
            .handle(
                (in, out) ->
                    in.receive()
                        .doOnNext(body -> kept.complete(body.retain()))
                        .then(out.sendString(Mono.just(in.uri())).then()));
    var bound = new Pretend(rig).gateWithRoomFor(10).apply(server).bindNow();
    rig.atEnd(bound::disposeNow);
    Wire poster = rig.connect(bound.port());
    Wire halfway = rig.connect(bound.port());
    Wire other = rig.connect(bound.port());
    for (int i = 0; i < 4; i++) {
      poster.get("/"); // Netty's own buffers would have shrunk by now.
    }
    halfway.get("/");
    other.get("/");

    poster.send("POST / HTTP/1.1\r\nHost: t\r\nContent-Length: 4\r\n\r\nmine").reply();
    rig.atEnd(kept.get()::release);
    other.get("/" + "x".repeat(100));
    assertThat(halfway.send("GET /ha").staysSilentFor(Duration.ofMillis(20))).isTrue();
    other.get("/" + "y".repeat(100));

    assertThat(halfway.send("lf HTTP/1.1\r\nHost: t\r\n\r\n").reply().body()).isEqualTo("/half");
    assertThat(kept.get().toString(US_ASCII)).isEqualTo("mine");
    assertThat(whole(kept.get()).capacity()).as("came in the spare").isEqualTo(SpareBuffer.SIZE);
  }

  private static ByteBuf whole(ByteBuf part) {
    return part.unwrap() == null ? part : whole(part.unwrap());
  }
}
