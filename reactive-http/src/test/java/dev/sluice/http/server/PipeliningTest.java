package dev.sluice.http.server;

import static dev.sluice.http.gate.Rig.await;
import static dev.sluice.http.server.Serving.CHUNKED;
import static dev.sluice.http.server.Serving.LAST_CHUNK;
import static dev.sluice.http.server.Serving.chunk;
import static dev.sluice.http.server.Serving.counting;
import static dev.sluice.http.server.Serving.head;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.HttpResources;

/** Clients that send ahead of their replies: more requests, or the end of their input. */
@ParameterizedClass(name = "native transport {0}")
@ValueSource(booleans = {true, false})
class PipeliningTest {
  @RegisterExtension final Rig rig = new Rig();
  private final GatedServer server;

  PipeliningTest(boolean useNative) {
    this.server = counting().customize(http -> http.runOn(HttpResources.get(), useNative));
  }

  @Test
  void twoHundredPipelinedPostsAreAllServedInOrder() throws Exception {
    var posts = new StringBuilder();
    for (int i = 0; i < 200; i++) {
      posts.append(i % 2 == 0 ? head(i) + "x".repeat(i) : CHUNKED + chunk(i) + LAST_CHUNK);
    }
    Wire client = connect(answeringAfter(Duration.ofMillis(1))).send(posts.toString());

    for (int i = 0; i < 200; i++) {
      assertThat(client.reply().body()).isEqualTo(String.valueOf(i));
    }
  }

  @Test
  void requestsAreToldApartWhateverTheirBodiesHoldAndWhereverTheReadsEnd() throws Exception {
    var random = new Random(3);
    var requests = new StringBuilder();
    var lengths = new ArrayList<Integer>();
    while (lengths.size() < 100) {
      String body = (Wire.GET + LAST_CHUNK).substring(random.nextInt(Wire.GET.length()));
      String size = "0" + Integer.toHexString(body.length());
      lengths.add(body.length());
      requests.append(
          switch (random.nextInt(3)) {
            case 0 -> head(body.length()) + body;
            case 1 -> head(body.length()) + body + "\r\n";
            default -> CHUNKED + size + ";a=bc\r\n" + body + "\r\n0\r\nTrailer-A: 1\r\n\r\n";
          });
    }
    Wire client = connect(answeringAfter(Duration.ofMillis(1)));

    for (int at = 0; at < requests.length(); ) {
      int end = Math.min(requests.length(), at + 1 + random.nextInt(30));
      client.send(requests.substring(at, end));
      at = end;
    }
    client.halfClose();

    for (int length : lengths) {
      assertThat(client.reply().body()).isEqualTo(String.valueOf(length));
    }
    assertThat(client.isClosedByServer()).isTrue();
  }

  @Test
  void requestsBehindAnUnansweredOneStayInTheKernel() throws Exception {
    var read = new AtomicLong();
    var counter =
        new ChannelInboundHandlerAdapter() {
          @Override
          public void channelRead(ChannelHandlerContext ctx, Object bytes) {
            read.addAndGet(((ByteBuf) bytes).readableBytes());
            ctx.fireChannelRead(bytes);
          }
        };
    Wire client =
        connect(
            server
                .drainTimeout(Duration.ofMillis(1))
                .customize(
                    http ->
                        http.doOnChannelInit(
                            (observer, socket, remote) -> socket.pipeline().addFirst(counter)))
                .handle((in, out) -> Mono.never()));

    client.send(Wire.GET.repeat(2000));

    assertThat(client.staysSilentFor(Rig.A_WHILE)).isTrue();
    assertThat(read.get()).isBetween(1L, 1000L * Wire.GET.length());
  }

  @Test
  void aHalfCloseAfterAWholeRequestGetsItsReplyAndThenTheClose() throws Exception {
    for (Duration work : new Duration[] {Duration.ofMillis(10), Duration.ofMillis(800)}) {
      Wire client = connect(answeringAfter(work)).send(head(2) + "xx").halfClose();

      assertThat(client.line()).isEqualTo("HTTP/1.1 200 OK");
      assertThat(client.text(1000)).endsWith("\r\n\r\n2");
    }
  }

  @Test
  void aHalfClosedClientGetsALargeReply() throws Exception {
    Mono<String> large = Mono.just("x".repeat(1 << 20)).delayElement(Duration.ofMillis(20));
    Wire client = connect(server.handle((in, out) -> out.sendString(large)));

    client.send(Wire.GET).halfClose();
    Thread.sleep(Rig.A_WHILE.toMillis());

    assertThat(client.reply().body().length()).isEqualTo(1 << 20);
  }

  @Test
  void aHalfCloseInMidReplyGetsTheRestOfIt() throws Exception {
    Flux<String> parts =
        Flux.just("a").concatWith(Mono.just("b").delayElement(Duration.ofMillis(600)));
    Wire client = connect(server.handle((in, out) -> out.sendString(parts))).send(Wire.GET);
    await(() -> !client.staysSilentFor(Rig.A_WHILE));

    assertThat(client.halfClose().reply().body()).isEqualTo("ab");
  }

  @Test
  void aClientThatClosedIsNotTakenForOneThatHalfClosed() throws Exception {
    var cancelled = new AtomicBoolean();
    Mono<Void> endless = Mono.<Void>never().doOnCancel(() -> cancelled.set(true));

    connect(server.idleTimeout(Duration.ofMinutes(5)).handle((in, out) -> endless))
        .send(Wire.GET)
        .close();

    await(cancelled::get);
  }

  @Test
  void aHalfClosedClientIsNotWaitedForBeyondTheIdleTimeout() throws Exception {
    Wire client = connect(server.idleTimeout(Rig.A_WHILE).handle((in, out) -> Mono.never()));

    assertThat("HTTP/").startsWith(client.send(Wire.GET).halfClose().text(100));
  }

  private GatedServer answeringAfter(Duration work) {
    return server.handle((in, out) -> Mono.delay(work).then(Serving.count(in, out)));
  }

  private Wire connect(GatedServer builder) throws IOException {
    return rig.connect(rig.closing(builder.bindNow()).port());
  }
}
