package dev.sluice.http.server;

import static dev.sluice.http.gate.Rig.await;
import static dev.sluice.http.server.Serving.CHUNKED;
import static dev.sluice.http.server.Serving.LAST_CHUNK;
import static dev.sluice.http.server.Serving.chunk;
import static dev.sluice.http.server.Serving.head;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import dev.sluice.http.internal.RequestChannels;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelOption;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.HttpResources;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;
import reactor.util.context.Context;

/**
 * Clients leave at any moment, while handlers subscribe, cancel and fail from other threads. The
 * server has an unpooled allocator to itself, so that one byte not released shows at once.
 */
class RaceTest {
  private static final int LIMIT = 3000;
  private static final List<String> PATHS =
      List.of("/count", "/late", "/echo", "/cancel", "/fail", "/early");

  /**
   * The handler's failures, Reactor Netty's one line on a whole body that was left unread, and its
   * client's on a reply that it gave up.
   */
  private static final Pattern EXPECTED_IN_LOG =
      Pattern.compile(
          "Error starting response|on purpose$|post termination.*AbortedException"
              + "|post termination.*client\\.PrematureCloseException");

  @RegisterExtension final Rig rig = new Rig();
  private final UnpooledByteBufAllocator buffers = new UnpooledByteBufAllocator(true);
  private final AtomicInteger started = new AtomicInteger();
  private final AtomicInteger finished = new AtomicInteger();
  private final Random random = new Random(7);

  @ParameterizedTest(name = "native transport {0}")
  @ValueSource(booleans = {true, false})
  void http1ClientsThatLeaveAtAnyByteLeaveNothingBehind(boolean useNative) throws Exception {
    var log = rig.log();
    RunningServer server = start(useNative);

    for (int i = 0; i < 300; i++) {
      String requests = request() + (random.nextBoolean() ? request() : "");
      int sent = random.nextBoolean() ? requests.length() : random.nextInt(requests.length());
      sendAndLeave(rig.connect(server.port()), requests.substring(0, sent));
    }

    await(() -> server.gate().state().totals().accepted() == 300);
    await(() -> server.gate().state().connections() == 0);
    assertNothingIsLeft(server);
    assertNoSurpriseIn(log.call());
  }

  @Test
  void http2StreamsThatAreResetAtAnyMomentLeaveNothingBehind() throws Exception {
    var log = rig.log();
    RunningServer server = start(true);
    // Reactor Netty's client can leak a reply that crosses its cancel. The server is on trial here.
    var untracked = new UnpooledByteBufAllocator(true, /* disableLeakDetector= */ true);
    HttpClient client = Serving.http2(rig, server).option(ChannelOption.ALLOCATOR, untracked);
    assertThat(Serving.post(client, "/count", Mono.just("x")).block()).isEqualTo("200 1");

    for (int i = 0; i < 150; i++) {
      Flux<String> body = Flux.just("x".repeat(LIMIT / 2)).repeat(random.nextInt(3));
      Serving.post(client, path(), body)
          .take(Duration.ofNanos(random.nextInt(4_000_000)))
          .onErrorComplete()
          .block();
    }

    assertNoSurpriseIn(log.call()); // Before the close, which the client may log as a reset.
    assertNothingIsLeft(server);
  }

  private void assertNothingIsLeft(RunningServer server) {
    await(() -> finished.get() == started.get());
    server.close();
    assertThat(started).hasPositiveValue();
    await(() -> buffers.metric().usedDirectMemory() + buffers.metric().usedHeapMemory() == 0);
  }

  private static void assertNoSurpriseIn(String log) {
    assertThat(log.lines().filter(line -> !line.startsWith("\t")))
        .allMatch(EXPECTED_IN_LOG.asPredicate());
  }

  private void sendAndLeave(Wire client, String bytes) throws IOException {
    client.send(bytes);
    LockSupport.parkNanos(random.nextInt(2_000_000));
    if (random.nextBoolean()) {
      client.reset();
    } else {
      client.close();
    }
  }

  private String request() {
    int size = 1 + random.nextInt(LIMIT * 3 / 2);
    String request =
        switch (random.nextInt(3)) {
          case 0 -> Wire.GET;
          case 1 -> head(size) + "x".repeat(size);
          default -> CHUNKED + chunk(size) + chunk(100) + LAST_CHUNK;
        };
    return request.replaceFirst("/", path());
  }

  private String path() {
    return PATHS.get(random.nextInt(PATHS.size()));
  }

  /** The cap keeps the gate opening and shutting meanwhile. */
  private RunningServer start(boolean useNative) {
    return rig.closing(
        Serving.counting()
            .gate(AcceptGate.create().maxConnections(2))
            .bodyLimit(LIMIT)
            .customize(
                server ->
                    server
                        .runOn(HttpResources.get(), useNative)
                        .childOption(ChannelOption.ALLOCATOR, buffers))
            .handle(
                (in, out) ->
                    serve(in, out)
                        .doFirst(started::incrementAndGet)
                        .doFinally(signal -> finished.incrementAndGet()))
            .bindNow());
  }

  private static Mono<Void> serve(HttpServerRequest in, HttpServerResponse out) {
    Mono<Long> soon = Mono.delay(Duration.ofMillis(1), Schedulers.parallel());
    // Reactor Netty itself trips if a reply ends on another thread just as the client leaves.
    Scheduler loop = Schedulers.fromExecutor(RequestChannels.channelOf(in).eventLoop());
    return switch (in.uri()) {
      case "/count" -> Serving.count(in, out);
      case "/late" -> soon.then(Serving.count(in, out));
      case "/echo" -> out.send(in.receive().retain()).then();
      case "/cancel" ->
          cancellable(in)
              .takeUntilOther(soon)
              .then()
              .publishOn(loop)
              .then(Serving.say(out, "enough"));
      case "/fail" ->
          // Either error may come first. Unlike "and", this does not log the one that loses.
          Mono.<Void>firstWithSignal(
                  cancellable(in).then(Mono.never()),
                  soon.then(Mono.error(new IOException("on purpose"))))
              .publishOn(loop);
      default -> Serving.say(out, "early");
    };
  }

  /**
   * When a cancel from another thread crosses a refusal, Reactor Netty completes the body first,
   * and Reactor logs the refusal as dropped. Only that is excused, and only where it can happen.
   */
  private static Flux<ByteBuf> cancellable(HttpServerRequest in) {
    Consumer<Throwable> onDropped =
        error -> {
          if (!(error instanceof BodyRefusedException)) {
            System.err.println("dropped: " + error);
          }
        };
    return in.receive().contextWrite(Context.of("reactor.onErrorDropped.local", onDropped));
  }
}
