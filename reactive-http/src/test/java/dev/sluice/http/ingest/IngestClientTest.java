package dev.sluice.http.ingest;

import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.ingest.Receipt.Fault;
import dev.sluice.http.server.GatedServer;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class IngestClientTest {
  private static final AccessToken TOKEN = AccessToken.of("secret");

  @RegisterExtension final Rig rig = new Rig();
  private final Node node =
      rig.closing(
          new Node(IngestOptions.defaults().token(TOKEN).json(JsonOptions.defaults().maxDepth(2))));
  private final List<String> retries = new CopyOnWriteArrayList<>();
  private final IngestClient client =
      IngestClient.to(node.url()).token(TOKEN).onRetry(retries::add);

  @ParameterizedTest
  @EnumSource
  void anArrayGoesInBatchesAndInOrder(Compression compression) {
    List<String> records = IntStream.range(1000, 2000).mapToObj(i -> "[" + i + "]").toList();

    List<Receipt> receipts =
        send(client.compression(compression).batchSize(700), records.toString());

    assertThat(receipts).map(Receipt::accepted).hasSize(10).containsOnly(100L);
    assertThat(node.sink.records()).isEqualTo(records);
  }

  @Test
  void errorsAreAtTheirPlacesInTheInputWhicheverBatchTheyWereIn() {
    String input = "{ }\n\n{\"a\":}\r\n2\n  [[[3]]]\nx";

    List<Fault> errors =
        send(client.batchSize(8), input).stream().flatMap(r -> r.errors().stream()).toList();

    assertThat(errors)
        .map(e -> e.line() + ":" + e.column() + "@" + e.offset())
        .containsExactly("3:6@10", "5:5@19", "6:1@25");
    assertThat(node.sink.records()).containsExactly("{}", "2");
    assertThat(node.sink.rejected()).hasSize(3);
  }

  @Test
  void aBadLineThatAServerMightReadDifferentlyIsNotSent() {
    Node lenient =
        rig.closing(
            new Node(
                IngestOptions.defaults().json(JsonOptions.defaults().allow(JsonExtension.JSON5))));
    JsonOptions strict = JsonOptions.defaults().framing(Framing.LINES).refuseDuplicateNames();
    String input = "12\nx\0\n// note\n{\"a\":1,\"a\":2}\noops\n3";

    Receipt total =
        IngestClient.to(lenient.url())
            .batchSize(3)
            .send(bytes(input), strict)
            .reduce(Receipt::plus)
            .block();

    assertThat(total.errors()).map(Fault::line).containsExactly(2L, 3L, 4L, 5L);
    assertThat(lenient.sink.records()).containsExactly("12", "3");
    assertThat(lenient.sink.rejected()).singleElement().asString().contains("oops");
  }

  @Test
  void whatComesBeforeAFatalErrorIsSent() {
    Receipt receipt = send(client, "[\n1,\n2,\n?]").get(0);

    assertThat(receipt.accepted()).isEqualTo(2);
    assertThat(receipt.errors()).map(Fault::line).containsExactly(4L);
    assertThat(receipt.message().orElseThrow()).isEqualTo("reading stopped at line 4");
  }

  @Test
  void aLiveInputIsSentWhenItPauses() {
    Flux<ByteBuffer> live = bytes("1\n2\n").concatWith(Mono.never());

    Receipt first = client.send(live, JsonOptions.defaults().framing(Framing.LINES)).blockFirst();

    assertThat(first.accepted()).isEqualTo(2);
  }

  @Test
  void theInputIsNotReadAheadOfTheServer() throws Exception {
    rig.atEnd(node.sink.stall()::run);
    var read = new AtomicInteger();
    Flux<ByteBuffer> endless =
        bytes("1\n".repeat(500)).repeat().doOnNext(b -> read.incrementAndGet());

    rig.atEnd(client.batchSize(1000).send(endless, JsonOptions.defaults()).subscribe()::dispose);

    await(() -> node.ingest.streams().size() == 1);
    assertThat(read.get()).isLessThan(10);
  }

  @Test
  void aBatchIsSentAgainNoSoonerThanRetryAfterSays() {
    rig.log();
    Runnable mend = node.sink.fail(new IOException("full"));
    long start = System.nanoTime();

    assertThat(send(client.onRetry(reason -> mend.run()), "1").get(0).accepted()).isEqualTo(1);
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofSeconds(1));
    assertThat(node.ingest.state().replies()).containsEntry(503, 1L);
  }

  @Test
  void aSendThatIsSubscribedToAgainSendsTheSameBuffersAgain() {
    rig.log();
    Runnable mend = node.sink.fail(new IOException("full"));
    ByteBuffer buffer = ByteBuffer.wrap("1\n2\n".getBytes(UTF_8));

    client
        .retries(0)
        .send(Flux.just(buffer), JsonOptions.defaults())
        .doOnError(e -> mend.run())
        .retry(1)
        .blockLast();

    assertThat(node.sink.records()).containsExactly("1", "2");
  }

  @Test
  void aBadLineThatWouldSpoilItsBatchStaysBehind() {
    Receipt receipt = send(client, "BZh is no archive\n1\n2").get(0);

    assertThat(receipt.rejected()).isEqualTo(1);
    assertThat(node.sink.records()).containsExactly("1", "2");
  }

  @Test
  void aRefusalIsNotRetried() {
    assertThatThrownBy(() -> send(client.token(AccessToken.of("wrong")), "\n\n1"))
        .isInstanceOf(SendException.class)
        .hasMessageContainingAll("from line 3", "401", "the token is missing or wrong");
    assertThat(retries).isEmpty();
  }

  @Test
  void faultsThatStayBehindCannotFailToBeDelivered() {
    JsonOptions lines = JsonOptions.defaults().framing(Framing.LINES);

    Receipt total =
        client
            .batchSize(3)
            .retries(0)
            .send(bytes("12\n// note\n"), lines)
            .doOnNext(receipt -> node.ingest.beginDraining())
            .reduce(Receipt::plus)
            .block();

    assertThat(total.accepted()).isEqualTo(1);
    assertThat(total.errors()).map(Fault::line).containsExactly(2L);
  }

  @Test
  void aServerThatNeverAnswersIsGivenUpOn() {
    rig.atEnd(node.sink.stall()::run);

    assertThatThrownBy(() -> send(client.timeout(Duration.ofMillis(100)).retries(1), "1"))
        .hasMessageContaining("no receipt came within 100 ms");
    assertThat(retries).hasSize(1);
  }

  @Test
  void a200WithoutAReceiptIsNoSuccess() {
    GatedServer other = GatedServer.create().handle((in, out) -> out.sendString(Mono.just("{}")));
    URI url = URI.create("http://127.0.0.1:" + rig.closing(other.bindNow()).port() + "/");

    assertThatThrownBy(() -> send(IngestClient.to(url), "1")).hasMessageContaining("no receipt");
  }

  private static Flux<ByteBuffer> bytes(String text) {
    return Mono.fromCallable(() -> ByteBuffer.wrap(text.getBytes(UTF_8))).flux();
  }

  private static List<Receipt> send(IngestClient client, String input) {
    return client.send(bytes(input), JsonOptions.defaults()).collectList().block();
  }

  @Test
  void remediesAreInTheCallersWords() {
    Receipt receipt = send(client.advice(remedy -> "pass --" + remedy.setting()), "[1,]").get(0);

    assertThat(receipt.errors()).singleElement().asString().contains("pass --trailing-commas");
  }
}
