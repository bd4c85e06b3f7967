package dev.sluice.http.ingest;

import static dev.sluice.http.gate.Rig.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import dev.sluice.http.gate.Wire.Reply;
import dev.sluice.http.server.GatedServer;
import dev.sluice.http.sink.FileSink;
import dev.sluice.json.JsonOptions;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

class IdempotencyTest {
  private static final String LINES = "Content-Type: application/x-ndjson";
  private static final String KEY = "Idempotency-Key: k";
  private static final String START = "1\nbad\n2\n";
  private static final String BODY = START + "3\nworse\n4\n";

  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path data;
  private FileSink sink;
  private Ingest ingest;
  private int port;

  @BeforeEach
  void start() throws IOException {
    sink = rig.closing(FileSink.open(data));
    ingest = Ingest.create(sink, IngestOptions.defaults());
    port = rig.closing(GatedServer.create().handle(ingest::handle).bindNow()).port();
  }

  @Test
  void bodyThatWasCutIsFinishedByItsRetryWhoseReceiptCountsAllOfIt() throws Exception {
    String unkeyed = post("/ingest/plain", BODY, LINES).body();
    Wire cut = begin();
    cut.reset();

    assertThat(post("/ingest/s", BODY, LINES, KEY).body()).isEqualTo(unkeyed);
    assertThat(post("/ingest/s", BODY, LINES, KEY).body()).isEqualTo(unkeyed);
    assertThat(stored("s")).containsExactly("1", "2", "3", "4");
    assertThat(stored("s/rejected")).hasSize(2);
    assertThat(ingest.streams().get(1).accepted()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1\nbad\n9\n5\n", "9\n", "", "1\nbaa\n2\n5\n", "1\n2\nbad\n5\n", "[1,2,{"})
  void anotherBodyUnderTheKeyIsRefusedAndLeavesNoTrace(String other) throws IOException {
    post("/ingest/s", START, LINES, KEY);

    Reply reply =
        other.startsWith("[")
            ? post("/ingest/s", other, KEY)
            : post("/ingest/s", other, LINES, KEY);

    assertThat(reply.status()).isEqualTo(422);
    assertThat(reply.body()).startsWith("{\"accepted\":0,\"rejected\":0").contains("another body");
    assertThat(post("/ingest/s", BODY, LINES, KEY).status()).isEqualTo(200);
    assertThat(post("/ingest/t", "7", KEY).status()).isEqualTo(200);
    assertThat(stored("s")).containsExactly("1", "2", "3", "4");
    assertThat(stored("s/rejected")).hasSize(2);
  }

  @Test
  void secondUploadAtOnceWaitsForTheFirst() throws Exception {
    Wire first = begin();
    Wire second = rig.connect(port).send(Node.head("/ingest/s", BODY.length(), LINES, KEY) + BODY);

    assertThat(second.staysSilentFor(Rig.A_WHILE)).isTrue();
    Reply reply = first.send(BODY.substring(START.length())).reply();
    assertThat(second.reply()).isEqualTo(reply);
    assertThat(stored("s")).containsExactly("1", "2", "3", "4");
  }

  @Test
  void retryTakesOverFromAnAttemptThatHasGoneSilent() throws Exception {
    Wire silent = begin();

    assertThat(post("/ingest/s", BODY, LINES, KEY).body()).startsWith("{\"accepted\":4,");
    assertThat(silent.reply().status()).isEqualTo(503);
    assertThat(stored("s")).containsExactly("1", "2", "3", "4");
  }

  @Test
  void secondUploadIsToldToComeBackIfTheFirstGoesOnAndOn() throws Exception {
    Wire first = rig.connect(port).send(Node.head("/ingest/s", -1, LINES, KEY) + Node.chunk(START));
    await(() -> stored("s").size() == 2);
    Wire second = rig.connect(port).send(Node.head("/ingest/s", BODY.length(), LINES, KEY) + BODY);

    while (second.staysSilentFor(Rig.A_WHILE)) {
      first.send(Node.chunk("\n"));
    }

    assertThat(second.reply().status()).isEqualTo(503);
    assertThat(first.send(Node.chunk("")).reply().status()).isEqualTo(200);
  }

  @Test
  void anotherCloudEventWithTheSameDataIsAnotherBody() throws IOException {
    Ingest wrapping = Ingest.create(sink, IngestOptions.defaults().envelope(List.of("ce-*")));
    port = rig.closing(GatedServer.create().handle(wrapping::handle).bindNow()).port();

    assertThat(List.of("1", "1", "2"))
        .map(id -> post("/ingest/s", "{}", KEY, "ce-id: " + id).status())
        .containsExactly(200, 200, 422);
    assertThat(stored("s")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"?on_error=abort", "?framing=sequence", "?framing=lines&select=/x"})
  void retryOfABodyThatDidNotGoWellGetsTheSameAnswer(String query) throws IOException {
    Reply first = post("/ingest/s" + query, BODY, KEY);
    List<String> entries = stored("s/rejected");

    assertThat(post("/ingest/s" + query, BODY, KEY)).isEqualTo(first);
    assertThat(stored("s/rejected")).isEqualTo(entries).isNotEmpty();
  }

  @Test
  void keyIsBounded() throws IOException {
    assertThat(post("/ingest/s", "1", KEY + "x".repeat(254)).status()).isEqualTo(200);
    assertThat(post("/ingest/s", "1", KEY + "x".repeat(255)).status()).isEqualTo(400);
    assertThat(post("/ingest/s", "1", KEY, KEY).status()).isEqualTo(400);
  }

  /** Sinks keep it, so every later version must pass this as it stands. */
  @Test
  void checksumOfABodyNeverChanges() throws IOException {
    post("/ingest/s", BODY, LINES, KEY);

    assertThat(sink.progress("s", "k").block().checksum()).isEqualTo(-8113843585558185400L);
  }

  @Test
  void clientWhoseReceiptIsLostStoresItsBatchOnce() throws IOException {
    var lost = new AtomicBoolean();
    int losing =
        rig.closing(
                GatedServer.create()
                    .handle(
                        (in, out) -> {
                          if (!lost.getAndSet(true)) {
                            out.withConnection(c -> c.addHandlerLast(new LosingReplies()));
                          }
                          return ingest.handle(in, out);
                        })
                    .bindNow())
            .port();
    List<String> retries = new ArrayList<>();

    Receipt receipt =
        IngestClient.to(URI.create("http://127.0.0.1:" + losing + "/ingest/s"))
            .onRetry(retries::add)
            .send(Flux.just(StandardCharsets.UTF_8.encode("1\n1\n")), JsonOptions.defaults())
            .blockLast();

    assertThat(retries).hasSize(1);
    assertThat(receipt.accepted()).isEqualTo(2);
    assertThat(stored("s")).containsExactly("1", "1");
  }

  private static final class LosingReplies extends ChannelOutboundHandlerAdapter {
    @Override
    public void write(ChannelHandlerContext ctx, Object reply, ChannelPromise promise) {
      ReferenceCountUtil.release(reply);
      var unused = ctx.close(promise);
    }
  }

  /** Returns an upload of which the start is stored. */
  private Wire begin() throws Exception {
    Wire wire = rig.connect(port).send(Node.head("/ingest/s", BODY.length(), LINES, KEY) + START);
    await(() -> stored("s").size() == 2);
    return wire;
  }

  private Reply post(String path, String body, String... headers) throws IOException {
    return rig.connect(port).send(Node.head(path, body.length(), headers) + body).reply();
  }

  private List<String> stored(String folder) throws IOException {
    List<String> lines = new ArrayList<>();
    if (Files.isDirectory(data.resolve(folder))) {
      try (Stream<Path> files = Files.list(data.resolve(folder))) {
        for (Path segment : files.filter(Files::isRegularFile).sorted().toList()) {
          lines.addAll(Files.readAllLines(segment));
        }
      }
    }
    return lines;
  }
}
