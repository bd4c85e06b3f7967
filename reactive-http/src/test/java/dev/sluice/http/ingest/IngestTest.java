package dev.sluice.http.ingest;

import static dev.sluice.http.gate.Rig.await;
import static dev.sluice.http.ingest.Node.chunk;
import static dev.sluice.http.ingest.Node.head;
import static dev.sluice.http.ingest.Node.receipt;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import dev.sluice.http.gate.Wire.Reply;
import dev.sluice.json.JsonOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.netty.ByteBufFlux;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;

class IngestTest {
  private static final String PATH = "/ingest/s";
  private static final String NDJSON = "Content-Type: application/x-ndjson";

  @RegisterExtension final Rig rig = new Rig();
  private final Node node = start(IngestOptions.defaults());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          [1234] [5678] INFO started;{"a":1};     | {"a":1}
          [1] [2];[3]                             | [1] [2] [3]
          [10:15:00] started;                     | ^^
          [1 of 3] Compiling;                     | ^^
          {};WARN a [ came; {"a":1}; {"a":2};     | {} {"a":1} {"a":2}
          {};{"m":"one;two","ids":[;7;]};8        | {} 8
          {};x;{"blob":"LONG","ids":[;  2;]};{"a":1} | {} {"a":1}
          """)
  void noPartOfALineOfTextOrOfALargerValueIsARecord(String body, String expected)
      throws IOException {
    try (Node small =
        new Node(IngestOptions.defaults().json(JsonOptions.defaults().maxRecordLength(100)))) {
      small.post("/ingest/s", body.replace(';', '\n').replace("LONG", "x".repeat(200)));

      assertThat(String.join(" ", small.sink.records())).isEqualTo(expected);
    }
  }

  @Test
  void linesOfJsonThatClaimToBeEventsAreRefused() throws IOException {
    try (Node events = new Node(IngestOptions.defaults())) {
      var reply =
          events.post("/ingest/s", "{\"a\":1}\n{\"a\":2}\n", "Content-Type: text/event-stream");

      assertThat(reply.status()).isEqualTo(422);
      assertThat(reply.body()).contains("no event");
    }
  }

  @Test
  void eventStreamIsStoredEventByEventAndOneThatIsCutOffIsNot() throws IOException {
    String body =
        ": hi\n\ndata: {\"t\":\ndata: 1}\n\ndata: {\n\ndata: {}\n\ndata: [DONE]\n\ndata: {\"t\":2}\n";
    try (Node events = new Node(IngestOptions.defaults())) {
      Receipt all = Node.receipt(events.post("/ingest/s", body, "Content-Type: text/event-stream"));
      Receipt selected = Node.receipt(events.post("/ingest/s?framing=events&select=/t", body));
      events.post("/ingest/s?framing=embedded", "Here is [the] value: {\"n\": 3}.");

      assertThat(events.sink.records()).containsExactly("{\"t\":1}", "{}", "1", "{\"n\":3}");
      assertThat(List.of(all.rejected(), selected.rejected(), selected.unmatched()))
          .containsExactly(2L, 2L, 1L);
    }
  }

  @Test
  void aBadLineIsCountedQuarantinedAndPassedOver() throws IOException {
    Reply reply = node.post(PATH, "{\"a\":1}\n{\"b\":}\n{\"c\": 1e999999999999}", NDJSON);

    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.headers()).containsEntry("content-type", "application/json");
    String error =
        "\"line\":2,\"column\":6,\"offset\":13,\"message\":\"expected a value but found '}'\"";
    assertThat(reply.body())
        .isEqualTo("{\"accepted\":2,\"rejected\":1,\"errors\":[{" + error + "}]}\n");
    assertThat(node.sink.records()).containsExactly("{\"a\":1}", "{\"c\":1e999999999999}");
    assertThat(node.sink.rejected())
        .singleElement()
        .asString()
        .endsWith("\"stream\":\"s\"," + error + ",\"whole\":true,\"text\":\"{\\\"b\\\":}\"}");
  }

  @Test
  void theQuarantineKeepsBytesThatAreNotText() throws IOException {
    byte[] line = "\"caf\u00e9 au lait\"".getBytes(ISO_8859_1);

    assertThat(node.post(PATH, line).status()).isEqualTo(422);
    assertThat(node.sink.rejected().get(0)).contains(Base64.getEncoder().encodeToString(line));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"application/json", "text/plain", "application/x-www-form-urlencoded", ""})
  void underAnyOtherTypeTheBodyDecides(String type) throws IOException {
    for (String body : new String[] {"[{},{}]", "{}\n{}", "{}{}"}) {
      assertThat(receipt(node.post(PATH, body, "Content-Type: " + type)).accepted()).isEqualTo(2);
    }
    assertThat(node.sink.records()).hasSize(6).containsOnly("{}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                    | Application/JSONL; x=y | [1,2]         | [1,2]
          ?framing=lines        | text/plain             | [1,2]         | [1,2]
          ?framing=sequence     | application/x-ndjson   | [1][2]        | [1] [2]
          ?framing=single       | text/plain             | [1,2]         | [1,2]
          ?select=$.a%5B*%5D    | text/plain             | {"a":[1,{}]}  | 1 {}
          ?select=/1            | text/plain             | [7,8]         | 8
          """)
  void theTypeAndTheQueryOverrideTheGuess(String query, String type, String body, String stored)
      throws IOException {
    assertThat(node.post(PATH + query, body, "Content-Type: " + type).status()).isEqualTo(200);
    assertThat(String.join(" ", node.sink.records())).isEqualTo(stored);
  }

  @Test
  void aNamedCharsetIsStoredAsUtf8() throws IOException {
    String record = "\"caf\u00e9\"";
    node.post(PATH, record.getBytes(ISO_8859_1), "Content-Type: text/plain; charset=\"latin1\"");
    node.post(PATH, record.getBytes(UTF_16), NDJSON + ";Charset=UTF-16");

    assertThat(node.sink.records()).containsExactly(record, record);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /                        | X: y                              | 404 | /ingest/STREAM
          /ingest/../etc           | X: y                              | 404 | name
          /ingest/%2e%2e           | X: y                              | 404 | name
          /ingest/Upper            | X: y                              | 404 | name
          /ingest/s?framing=rows   | X: y                              | 400 | single, sequence, lines
          /ingest/s?on_error=stop  | X: y                              | 400 | skip, abort
          /ingest/s?select=$.      | X: y                              | 400 | select
          /ingest/s                | Content-Encoding: br              | 415 | gzip, deflate, zstd
          /ingest/s                | Content-Type: a/b; charset=nope   | 415 | charset
          /ingest/s                | Content-Type: multipart/form-data | 415 | --data-binary
          """)
  void whatCannotBeDoneIsRefusedWithTheRemedy(String path, String header, int status, String hint)
      throws IOException {
    Reply reply = node.post(path, "{}", header);

    assertThat(reply.status()).isEqualTo(status);
    assertThat(receipt(reply).message().orElseThrow()).contains(hint);
    assertThat(node.sink.records()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          ?framing=lines  | [1,]       | the server reads this only with --allow trailing-commas
          ?framing=lines  | // note    | the server reads this only with --allow comments
          ?framing=lines  | "é au"     | Content-Type: application/json; charset=windows-1252
          ?framing=lines  | {}{}       | add ?framing=sequence
          ?framing=single | 1;2        | add ?framing=sequence or ?framing=lines
          ?framing=lines  | {;"a":1}   | if values span lines, add ?framing=sequence
          ?framing=lines  | [;1]       | add ?framing=single&select=$[*]
          ?framing=lines  | ```json    | remove the Markdown code fence, or add ?framing=embedded
          ?               | x;{; "a":1 | spans several; add ?framing=sequence
          """)
  void aRemedyIsOneThatTheSenderCanApplyOrAskFor(String query, String body, String remedy)
      throws IOException {
    byte[] bytes = body.replace(';', '\n').getBytes(ISO_8859_1);

    assertThat(node.post(PATH + query, bytes).body()).contains(remedy + "\"");
  }

  @Test
  void onlyPostAndPutAreAllowed() throws IOException {
    Reply reply = rig.connect(node.server.port()).get(PATH);

    assertThat(reply.status()).isEqualTo(405);
    assertThat(reply.headers()).containsEntry("allow", "POST, PUT");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PUT /ingest/s",
        "POST http://localhost/ingest/s",
        "POST HTTPS://[::1]:8/ingest/s?framing=lines"
      })
  void putAndTheAbsoluteFormAreServed(String start) throws IOException {
    Wire wire =
        rig.connect(node.server.port()).send(head(PATH, 2).replace("POST " + PATH, start) + "{}");

    assertThat(wire.reply().status()).isEqualTo(200);
    assertThat(node.sink.records()).containsExactly("{}");
  }

  @Test
  void anIndentedObjectSentAsLinesStoresNoFragment() throws IOException {
    Reply reply = node.post(PATH, "{\n  \"tags\": [\n    \"a\",\n    \"b\"\n  ]\n}\n", NDJSON);

    assertThat(node.sink.records()).isEmpty();
    assertThat(reply.status()).isEqualTo(422);
    assertThat(receipt(reply).message().orElseThrow()).endsWith("add ?framing=sequence");
    assertThat(node.sink.rejected()).hasSize(6);
  }

  @Test
  void numbersSideBySideAreABadLineAndScalarsOneToALineAreRecords() throws IOException {
    Reply reply = node.post(PATH, "404 500 503\n200\n\"ok\"\nnull\n");

    assertThat(node.sink.records()).containsExactly("200", "\"ok\"", "null");
    assertThat(receipt(reply).rejected()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"records\":[1]}", "{\n\"records\":[1]\n}"})
  void aValueThatThePathDoesNotMatchIsCountedOrOnRequestRejected(String body) throws Exception {
    Callable<String> log = rig.log();
    String path = PATH + "?select=$.Records%5B*%5D";

    assertThat(node.post(path, body).body())
        .isEqualTo("{\"accepted\":0,\"rejected\":0,\"unmatched\":1,\"errors\":[]}\n");
    assertThat(node.ingest.state().unmatchedValues()).isEqualTo(1);
    await(() -> log.call().contains("$.Records[*]"));

    Reply strict = node.post(path + "&on_unmatched=reject", body);
    assertThat(strict.status()).isEqualTo(422);
    assertThat(receipt(strict).unmatched()).isZero();
    assertThat(node.sink.rejected()).singleElement().asString().contains("matches nothing");
  }

  @Test
  void anEmptyBodyIsFineAndAWhollyBadOneIsNot() throws IOException {
    assertThat(node.post(PATH, "").status()).isEqualTo(200);

    Reply reply = node.post(PATH, "x\n".repeat(250));

    assertThat(reply.status()).isEqualTo(422);
    assertThat(receipt(reply).rejected()).isEqualTo(250);
    assertThat(receipt(reply).errors()).hasSize(100);
    assertThat(node.sink.rejected()).hasSize(250);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"?on_error=abort|1;2;x;3", "?framing=sequence|1;2;x;3", "?|[1,;2,;x,;3]"})
  void whereReadingStopsTheRecordsBeforeAreStored(String query, String body) throws IOException {
    Reply reply = node.post(PATH + query, body.replace(';', '\n'));

    assertThat(reply.status()).isEqualTo(422);
    assertThat(receipt(reply).accepted()).isEqualTo(2);
    assertThat(receipt(reply).message().orElseThrow()).startsWith("reading stopped at line 3");
    assertThat(node.sink.records()).containsExactly("1", "2");
  }

  @Test
  void aFloodOfTinyBadLinesIsStoppedBeforeItFillsTheQuarantine() throws IOException {
    Reply reply = node.post(PATH, "1\nx\n".repeat(250_000), NDJSON);

    assertThat(reply.status()).isEqualTo(422);
    assertThat(receipt(reply).message().orElseThrow())
        .contains("too much of the input is not JSON");
    assertThat(node.sink.rejected().stream().mapToLong(String::length).sum()).isLessThan(20 << 20);
  }

  @Test
  void longRecordsAreCompactedAndKeepTheirPlace() throws IOException {
    String text = "\"" + "a b".repeat(30_000) + "\"";

    node.post(PATH, "1\n[ " + text + " ]\n" + text + "\n2");

    assertThat(node.sink.records()).containsExactly("1", "[" + text + "]", text, "2");
    assertThat(node.ingest.streams().get(0).bytes()).isEqualTo(2L * text.length() + 8);
  }

  @Test
  void aRecordPastTheLimitIsOnlyABadLine() throws IOException {
    Node small = start(IngestOptions.defaults().json(JsonOptions.defaults().maxRecordLength(8)));

    Reply reply = small.post(PATH, "\"1234567\"\n\"123456\"\n");

    assertThat(receipt(reply).errors().get(0).message()).contains("8");
    assertThat(small.sink.records()).containsExactly("\"123456\"");
    assertThat(small.sink.rejected().get(0)).contains("\"whole\":false");
  }

  @Test
  void aBodyPastTheLimitGets413WhetherDeclaredOrNot() throws IOException {
    Node small = start(IngestOptions.defaults().maxBodyLength(4));
    Wire chunked = rig.connect(small.server.port()).send(head(PATH, -1, NDJSON) + chunk("1\n2\n3"));

    assertThat(chunked.reply().status()).isEqualTo(413);
    assertThat(small.post(PATH, "4\n5\n6").status()).isEqualTo(413);
    assertThat(small.post(PATH, "7\n8\n").status()).isEqualTo(200);
    assertThat(small.sink.records()).containsExactly("1", "2", "7", "8");
  }

  @Test
  void aBodyThatStallsGets408WithAReceipt() throws IOException {
    Node strict =
        rig.closing(
            new Node(IngestOptions.defaults(), s -> s.minBodyRate(1000, Duration.ofMillis(100))));

    Reply reply = rig.connect(strict.server.port()).send(head(PATH, 99, NDJSON) + "1\n").reply();

    assertThat(reply.status()).isEqualTo(408);
    assertThat(reply.body()).contains("--min-body-rate");
    assertThat(receipt(reply).accepted()).isEqualTo(1);
  }

  @Test
  void oneStreamTooManyIsRefusedAndTheOthersGoOn() throws IOException {
    Node small = start(IngestOptions.defaults().maxStreams(1));

    assertThat(small.post("/ingest/empty", "").status()).isEqualTo(200);
    assertThat(small.post("/ingest/a", "1").status()).isEqualTo(200);
    assertThat(small.post("/ingest/b", "2").status()).isEqualTo(403);
    assertThat(small.post("/ingest/b", "2").body()).contains("--max-streams");
    assertThat(small.post("/ingest/a", "3").status()).isEqualTo(200);
  }

  @Test
  void recordsAreStoredAsTheyArriveAndTheConnectionServesAgain() throws Exception {
    Wire wire =
        rig.connect(node.server.port()).send(head(PATH, -1, NDJSON, "Expect: 100-continue"));
    assertThat(wire.reply().status()).isEqualTo(100);

    wire.send(chunk("1\n{\"a\""));
    await(() -> node.sink.records().size() == 1);
    wire.send(chunk(":2}") + chunk("") + head(PATH, 1) + "3");

    assertThat(receipt(wire.reply()).accepted()).isEqualTo(2);
    assertThat(receipt(wire.reply()).accepted()).isEqualTo(1);
    assertThat(node.sink.records()).containsExactly("1", "{\"a\":2}", "3");
  }

  @Test
  void aSenderThatLeavesStoresNoPartOfARecordAndFreesItsMemory() throws Exception {
    Callable<String> log = rig.log();
    Wire wire = rig.connect(node.server.port()).send(head(PATH, 99, NDJSON) + "1\n23");
    await(() -> node.sink.records().size() == 1);

    wire.close();

    await(() -> node.ingest.state().uploads() == 0);
    assertThat(node.ingest.state().bufferedBytes()).isZero();
    assertThat(node.sink.records()).containsExactly("1");
    assertThat(log.call()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {NDJSON, "X: y"})
  void aValueThatABadChunkSizeCutsOffIsNoRecord(String header) throws IOException {
    Reply reply =
        rig.connect(node.server.port())
            .send(head(PATH, -1, header) + chunk("{}\n123456") + "zz\r\n")
            .reply();

    assertThat(reply.status()).isEqualTo(400);
    assertThat(node.sink.records())
        .doesNotContain("123456")
        .hasSize((int) receipt(reply).accepted());
  }

  @Test
  void http2CarriesConcurrentUploadsAndRefusals() {
    HttpClient client =
        HttpClient.create().protocol(HttpProtocol.H2C).remoteAddress(node.server::address);
    String line = "\"" + "x".repeat(997) + "\"\n";

    assertThat(
            Flux.just("", "", "?framing=single", "")
                .flatMapSequential(
                    query ->
                        client
                            .post()
                            .uri(PATH + query)
                            .send(ByteBufFlux.fromString(Flux.just(line.repeat(100)).repeat(29)))
                            .responseSingle((head, body) -> body.asString()))
                .map(receipt -> receipt.substring(0, receipt.indexOf(',')))
                .toIterable())
        .containsExactly(
            "{\"accepted\":3000", "{\"accepted\":3000", "{\"accepted\":1", "{\"accepted\":3000");
  }

  @Test
  void aFailingSinkGives503UntilItRecoversAndItsCauseGoesOnlyToTheLog() throws Exception {
    Callable<String> log = rig.log();
    Runnable mend = node.sink.fail(new IOException("/secret/path is full"));

    Reply reply = node.post(PATH, "1");
    node.post(PATH, "1");

    assertThat(reply.status()).isEqualTo(503);
    assertThat(reply.headers()).containsKey("retry-after");
    assertThat(reply.body()).contains("\"accepted\":0").doesNotContain("secret");
    assertThat(log.call()).containsOnlyOnce("/secret/path is full");
    assertThat(node.ingest.state().recentRejections()).hasSize(1);
    assertThat(node.ingest.state().status()).isEqualTo(IngestState.Status.SINK_FAILING);

    mend.run();
    assertThat(node.post(PATH, "2").status()).isEqualTo(200);
    assertThat(node.ingest.state().status()).isEqualTo(IngestState.Status.READY);
  }

  @Test
  void drainingRefusesNewUploadsAndFinishesOldOnes() throws Exception {
    Wire old = rig.connect(node.server.port()).send(head(PATH, 3) + "1\n");
    await(() -> node.ingest.state().uploads() == 1);

    node.ingest.beginDraining();

    assertThat(node.post(PATH, "3").status()).isEqualTo(503);
    assertThat(receipt(old.send("2").reply()).accepted()).isEqualTo(2);
  }

  @Test
  void anApplicationCanMountItOnAServerOfItsOwn() throws IOException {
    DisposableServer own =
        HttpServer.create()
            .host("127.0.0.1")
            .route(
                r ->
                    r.post(
                        "/logs/{app}", (in, out) -> node.ingest.handle(in.param("app"), in, out)))
            .bindNow();
    rig.atEnd(own::disposeNow);

    assertThat(rig.connect(own.port()).send(head("/logs/shop", 2) + "{}").reply().status())
        .isEqualTo(200);
    assertThat(node.ingest.streams()).map(StreamTotals::name).containsExactly("shop");
  }

  private Node start(IngestOptions options) {
    return rig.closing(new Node(options));
  }
}
