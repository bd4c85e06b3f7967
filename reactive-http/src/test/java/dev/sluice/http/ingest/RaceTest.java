package dev.sluice.http.ingest;

import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.ingest.internal.receipt.ReceiptFormat;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelOption;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;

/** Senders that leave, bodies that break and a sink that fails, all against delivery. */
class RaceTest {
  private static final String PATH = "/ingest/s?framing=lines";
  private static final String PADDING = "x".repeat(2000);
  private static final List<Compression> CODINGS = List.of(Compression.values());

  @RegisterExtension final Rig rig = new Rig();

  /** How one upload went. It has no receipt if its sender left or its connection was closed. */
  private record Result(int upload, int records, @Nullable Receipt receipt) {}

  /** Unpausing an HTTP/2 stream delivers its waiting frames at once, inside the caller. */
  @Test
  void nothingIsStoredAfterABatchThatFailed() throws Exception {
    rig.log();
    Node node = rig.closing(new Node(IngestOptions.defaults()));
    Sinks.Empty<Void> firstBatch = Sinks.empty();
    node.sink.obstruct(firstBatch.asMono());
    var receipt = post(client(node, HttpProtocol.H2C), pieces(body(0, 3000))).toFuture();
    await(() -> node.ingest.state().bufferedBytes() > 1 << 20);
    Thread.sleep(Rig.A_WHILE.toMillis());

    node.sink.obstruct(Mono.empty());
    firstBatch.tryEmitError(new IOException("full"));

    assertThat(receipt.join().accepted()).isZero();
    assertThat(node.sink.records()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"HTTP11", "H2C"})
  void whateverEndsAnUploadItsFirstRecordsAreStoredOnceAndItsMemoryComesBack(
      HttpProtocol protocol) {
    rig.log();
    Node node = rig.closing(new Node(IngestOptions.defaults().bufferMemory(512 << 10)));
    node.sink.obstruct(slowAndUnreliable(new Random(1)));
    HttpClient client = client(node, protocol);

    List<Result> results =
        Flux.range(0, 100).flatMap(id -> upload(client, id), 8).collectList().block();

    await(() -> node.ingest.state().uploads() == 0);
    assertThat(node.ingest.state().bufferedBytes()).isZero();
    assertThat(node.ingest.saturation().blockFirst()).isFalse();
    List<String> stored = node.sink.records();
    for (Result result : results) {
      String prefix = "[" + result.upload + ",";
      List<String> own = stored.stream().filter(line -> line.startsWith(prefix)).toList();
      assertThat(own.equals(records(result.upload, own.size()))).as("%s", result).isTrue();
      if (result.receipt != null) {
        assertThat(own.size()).as("%s", result).isEqualTo(result.receipt.accepted());
        assertThat(result.receipt.message().isPresent() || own.size() == result.records).isTrue();
      }
    }
    assertThat(results).anyMatch(result -> result.receipt == null);
    assertThat(node.ingest.state().replies().get(200)).isPositive();
    assertThat(node.ingest.state().replies().get(503)).isPositive();
  }

  private static Mono<Void> slowAndUnreliable(Random random) {
    return Mono.defer(
        () -> {
          Mono<Void> end =
              random.nextInt(12) == 0 ? Mono.error(new IOException("full")) : Mono.empty();
          int millis = random.nextInt(4);
          return millis == 0 ? end : Mono.delay(Duration.ofMillis(millis)).then(end);
        });
  }

  private static Mono<Result> upload(HttpClient plain, int id) {
    var random = new Random(id * 7919L);
    int records = 1 + random.nextInt(150);
    Compression compression = CODINGS.get(id % CODINGS.size());
    HttpClient client =
        plain.headers(h -> h.set("Content-Encoding", compression.coding().headerValue()));
    Flux<byte[]> body = pieces(compress(body(id, records), compression));
    Mono<Receipt> receipt =
        switch (random.nextInt(5)) {
          case 0 -> post(client, body).take(Duration.ofMillis(random.nextInt(20)));
          case 1 -> post(client, body.concatWith(Mono.error(new IOException("broke off"))));
          case 2 ->
              post(client, body.concatWith(Mono.never()))
                  .take(Duration.ofMillis(random.nextInt(150)));
          default -> post(client, body);
        };
    return receipt
        .map(answer -> new Result(id, records, answer))
        .onErrorComplete()
        .defaultIfEmpty(new Result(id, records, null))
        .timeout(Duration.ofSeconds(30));
  }

  private HttpClient client(Node node, HttpProtocol protocol) {
    ConnectionProvider connections = ConnectionProvider.create("race", 8);
    rig.atEnd(connections::dispose);
    // Reactor Netty's client can leak a reply that crosses its cancel. The server is on trial here.
    var untracked = new UnpooledByteBufAllocator(true, /* disableLeakDetector= */ true);
    return HttpClient.create(connections)
        .option(ChannelOption.ALLOCATOR, untracked)
        .protocol(protocol)
        .disableRetry(true)
        .remoteAddress(node.server::address);
  }

  private static Mono<Receipt> post(HttpClient client, Flux<byte[]> body) {
    return client
        .post()
        .uri(PATH)
        .send(body.map(Unpooled::wrappedBuffer))
        .responseSingle((head, reply) -> reply.asByteArray())
        .map(ReceiptFormat::read)
        .map(Receipt::new);
  }

  private static List<String> records(int upload, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "[" + upload + "," + i + ",\"" + PADDING + "\"]")
        .toList();
  }

  private static byte[] body(int upload, int count) {
    return String.join("\n", records(upload, count)).getBytes(UTF_8);
  }

  private static byte[] compress(byte[] body, Compression compression) {
    var bytes = new ByteArrayOutputStream();
    try (OutputStream out = compression.coding().compressing(bytes)) {
      out.write(body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static Flux<byte[]> pieces(byte[] body) {
    int count = 8;
    return Flux.range(0, count)
        .map(i -> Arrays.copyOfRange(body, body.length * i / count, body.length * (i + 1) / count));
  }
}
