package dev.sluice.http.ingest;

import static dev.sluice.http.ingest.Node.receipt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire.Reply;
import dev.sluice.http.ingest.Receipt.Fault;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

/** A sink that learns only from storing a line that it is too long, as Kafka's does. */
class LongLineTest {
  private static final String LONG = "\"" + "x".repeat(9000) + "\"";

  @RegisterExtension final Rig rig = new Rig();
  private final Node node = rig.closing(new Node(IngestOptions.defaults()));

  @Test
  void theLineIsABadRecordAndTheOthersAreStoredOnce() throws IOException {
    node.sink.refuseLinesOver(5000);

    Reply reply = node.post("/ingest/s", "1\n" + LONG + "\n2\nx" + LONG + "\n3");

    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.body()).startsWith("{\"accepted\":3,\"rejected\":2,");
    assertThat(receipt(reply).errors())
        .map(Fault::toString)
        .containsExactly("2:1: too long for the table", "4:1: expected a value but found 'x'");
    assertThat(node.sink.records()).containsExactly("1", "2", "3");
    assertThat(node.sink.rejected()).hasSize(2).noneMatch(entry -> entry.contains("\"text\""));
    StreamTotals totals = node.ingest.streams().get(0);
    assertThat(List.of(totals.accepted(), totals.rejected(), totals.bytes()))
        .containsExactly(3L, 2L, 6L);
    assertThat(node.ingest.state().status()).isEqualTo(IngestState.Status.READY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1\n%s\n2\n3", "1\n%s\n2\n%<s\nx\n3", "[1,\n%s,2]", "[1,\n%s]"})
  void abortStopsAtTheLineThatTheSinkRefuses(String body) throws IOException {
    node.sink.refuseLinesOver(5000);

    Reply reply = node.post("/ingest/s?on_error=abort", body.formatted(LONG));

    assertThat(reply.status()).isEqualTo(422);
    assertThat(reply.body()).startsWith("{\"accepted\":1,\"rejected\":1,");
    assertThat(receipt(reply).errors()).map(Fault::line).containsExactly(2L);
    assertThat(receipt(reply).message())
        .contains("reading stopped at line 2: too long for the table");
    assertThat(node.sink.records()).containsExactly("1");
    assertThat(node.sink.rejected()).hasSize(1);
  }

  @Test
  void abortGoesBackToFullBatchesForALengthThatTheSinkHasTaken() throws IOException {
    var batches = new AtomicInteger();
    node.sink.obstruct(Mono.fromRunnable(batches::incrementAndGet));
    node.sink.refuseLinesOver(LONG.length());
    String body = (LONG + "\n").repeat(200) + "[" + LONG + "]\n1";

    Reply reply = node.post("/ingest/s?on_error=abort&framing=lines", body);

    assertThat(reply.body()).startsWith("{\"accepted\":200,\"rejected\":1,");
    assertThat(node.sink.records()).hasSize(200).containsOnly(LONG);
    assertThat(batches.get()).isLessThan(50);
  }

  @Test
  void theReceiptListsTheFirstErrorsAlthoughTheSinksComeLate() throws IOException {
    node.sink.refuseLinesOver(5000);

    Receipt receipt = receipt(node.post("/ingest/s?framing=lines", LONG + "\nx".repeat(150)));

    assertThat(receipt.rejected()).isEqualTo(151);
    assertThat(receipt.errors())
        .map(Fault::line)
        .isEqualTo(LongStream.rangeClosed(1, 100).boxed().toList());
  }

  @Test
  void aSinkThatRunsOutOfMemoryGives503() throws IOException {
    rig.log();
    node.sink.obstruct(
        Mono.fromRunnable(
            () -> {
              throw new OutOfMemoryError("on purpose");
            }));

    assertThat(node.post("/ingest/s", LONG).status()).isEqualTo(503);
  }

  @Test
  void aSinkThatRefusesShortLinesHasFailed() throws IOException {
    rig.log();
    node.sink.refuseLinesOver(3);

    assertThat(node.post("/ingest/s", "1234").status()).isEqualTo(503);
  }
}
