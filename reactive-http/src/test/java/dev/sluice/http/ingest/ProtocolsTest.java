package dev.sluice.http.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import dev.sluice.http.gate.Wire.Reply;
import dev.sluice.json.JsonOptions;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OTLP and the bulk form. Their makers' own clients are tried by .ci/senders/check. */
class ProtocolsTest {
  private static final String LOGS = "/ingest/s/v1/logs";
  private static final String BULK = "/ingest/s/_bulk";

  @RegisterExtension final Rig rig = new Rig();
  private final Node node =
      new Node(IngestOptions.defaults().json(JsonOptions.defaults().maxRecordLength(2000)));

  @AfterEach
  void stop() {
    node.close();
  }

  @Test
  void eachLogRecordIsStoredWithItsResourceAndScopeInWhateverOrderTheyCome() throws IOException {
    String body =
        """
        {"x": [1], "resourceLogs": [
          {"resource": {"r": 1}, "scopeLogs": [{"scope": {"s": 1}, "logRecords": [{"n": 1}, {"n": 2}]},
                                               {"logRecords": [{"n": 3}], "schemaUrl": "u"}, {}]},
          {"scope_logs": [{"log_records": [{"n": 4}], "scope": {"s": 2}}], "resource": {"r": 2}},
          {"scopeLogs": null}]}""";
    List<String> expected =
        List.of(
            "{\"resource\":{\"r\":1},\"scope\":{\"s\":1},\"logRecord\":{\"n\":1}}",
            "{\"resource\":{\"r\":1},\"scope\":{\"s\":1},\"logRecord\":{\"n\":2}}",
            "{\"resource\":{\"r\":1},\"logRecord\":{\"n\":3}}",
            "{\"resource\":{\"r\":2},\"scope\":{\"s\":2},\"logRecord\":{\"n\":4}}");

    assertThat(node.post(LOGS, body).body()).isEqualTo("{}\n");
    assertThat(postByteByByte(LOGS, body).status()).isEqualTo(200);
    assertThat(node.sink.records().subList(0, 4)).isEqualTo(expected);
    assertThat(node.sink.records().subList(4, 8)).isEqualTo(expected);
  }

  @Test
  void badLogRecordsAreAPartialSuccess() throws IOException {
    Reply reply = node.post(LOGS, logs("{}", "{\"body\":\"" + "x".repeat(5000) + "\"},7,{}"));

    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.body())
        .startsWith(
            "{\"partialSuccess\":{\"rejectedLogRecords\":\"2\",\"errorMessage\":\"expected a record of at most 2000");
    assertThat(node.sink.records()).hasSize(1);
    assertThat(node.sink.rejected()).hasSize(2);
  }

  @Test
  void largeResourceOfManyTinyRecordsIsRepeatedAStepAtATime() throws Exception {
    Runnable release = node.sink.stall();
    String body = logs("{\"r\":\"" + "x".repeat(1500) + "\"}", "{},".repeat(9999) + "{}");
    Wire wire = rig.connect(node.server.port()).send(Node.head(LOGS, body.length()) + body);

    Rig.await(() -> node.ingest.state().bufferedBytes() > 2 << 20);
    assertThat(node.ingest.state().bufferedBytes()).isLessThan(3 << 20);
    release.run();
    assertThat(wire.reply().status()).isEqualTo(200);
    assertThat(node.sink.records()).hasSize(10_000);
  }

  @Test
  void whatARepeatedResourceAddsUpToIsHeldToTheBodyLimit() throws IOException {
    Node small = rig.closing(new Node(IngestOptions.defaults().maxBodyLength(20 << 20)));

    Reply reply =
        small.post(LOGS, logs("{\"r\":\"" + "x".repeat(1 << 20) + "\"}", "{},".repeat(99) + "{}"));

    assertThat(reply.status()).isEqualTo(413);
    assertThat(small.sink.records()).hasSize(20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /v1/logs   | json       | {}                      | 200 | {}
          /v1/logs   | json       | {"resourceSpans":[]}    | 400 | no resourceLogs
          /v1/logs   | json       | {"resourceLogs":{}}     | 400 | an array here
          /v1/logs   | json       | [1]                     | 400 | an object here
          /v1/logs   | json       | {"resourceLogs":[       | 400 | {"code":3,"message":"reading stopped
          /v1/logs   | x-protobuf | x                       | 415 | http/json
          /v1/traces | json       | {}                      | 404 | only logs
          /_bulk     | x-ndjson   | {"a":1}                 | 400 | expected an action
          /_bulk     | x-ndjson   | {"index":{},"a":1}      | 400 | "status":400}
          /i/_bulk   | x-ndjson   | {"index":{}}            | 200 | its document on the next line
          """)
  void whatIsNotSupportedGetsAClearRefusal(
      String route, String type, String body, int status, String text) throws IOException {
    Reply reply = node.post("/ingest/s" + route, body, "Content-Type: application/" + type);

    assertThat(reply.status() + " " + reply.body()).startsWith(status + " ").contains(text);
    assertThat(node.sink.records()).isEmpty();
  }

  @Test
  void bulkReplyHasAnItemForEachActionInOrder() throws IOException {
    String body =
        """
        {"index":{"_index":"a","_id":"1"}}
        {"n": 1}
        {"delete":{"_id":"1"}}
        {"create":{}}
        {"n":
        {"update":{"_id":"1"}}
        {"doc":{}}
        {"index":{}}

        {"create":{}}
        {"index":{}}
        {"index":{}}
        7
        """;

    for (Reply reply : List.of(node.post(BULK, body), postByteByByte(BULK, body))) {
      assertThat(reply.headers()).containsEntry("x-elastic-product", "Elasticsearch");
      assertThat(reply.body()).contains("\"errors\":true", "line 7: only index and create");
      assertThat(
              reply
                  .body()
                  .replaceAll(
                      ".*?\\{\"(\\w+)\":\\{\"_index\":\"s\",.*?\"status\":(\\d+)", "$1 $2, "))
          .startsWith(
              "index 201, delete 400, create 400, update 400, index 400, create 201, index 400, ");
    }
    assertThat(node.sink.records())
        .containsExactly("{\"n\":1}", "{\"index\":{}}", "{\"n\":1}", "{\"index\":{}}");
    assertThat(node.sink.rejected()).hasSize(10);
  }

  @Test
  void everyFailedItemIsMarkedAlthoughAReceiptHasOnlyAHundredErrors() throws IOException {
    Reply reply = node.post(BULK, "{\"index\":{}}\n{}\n{\"index\":{}}\n1\n".repeat(300));

    assertThat(
            reply
                .body()
                .split("\"status\":201}},\\{\"index\":\\{\"_index\":\"s\",\"status\":400", -1))
        .hasSize(301);
  }

  @Test
  void failingSinkGetsEachProtocolsWordForTryAgain() throws IOException {
    rig.log();
    node.sink.fail(new IOException("full"));

    assertThat(node.post(LOGS, logs("{}", "{}")).body()).startsWith("{\"code\":14,");
    assertThat(node.post(BULK, "{\"index\":{}}\n{}\n").body()).endsWith("\"status\":503}\n");
  }

  private static String logs(String resource, String records) {
    return "{\"resourceLogs\":[{\"resource\":"
        + resource
        + ",\"scopeLogs\":[{\"scope\":{},\"logRecords\":["
        + records
        + "]}]}]}";
  }

  private Reply postByteByByte(String path, String body) throws IOException {
    Wire wire = rig.connect(node.server.port()).send(Node.head(path, -1));
    for (int i = 0; i < body.length(); i++) {
      wire.send(Node.chunk(body.substring(i, i + 1)));
    }
    return wire.send(Node.chunk("")).reply();
  }
}
