package dev.sluice.http.ingest;

import static dev.sluice.http.ingest.Node.receipt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire.Reply;
import dev.sluice.http.ingest.Receipt.Fault;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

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

  @Test
  void aSenderThatAskedToAbortGets422() throws IOException {
    node.sink.refuseLinesOver(5000);

    Reply reply = node.post("/ingest/s?on_error=abort", "[1,\n" + LONG + "]");

    assertThat(reply.status()).isEqualTo(422);
    assertThat(receipt(reply).message())
        .contains("reading stopped after line 2: too long for the table");
  }

  @Test
  void aSinkThatRefusesShortLinesHasFailed() throws IOException {
    rig.log();
    node.sink.refuseLinesOver(3);

    assertThat(node.post("/ingest/s", "1234").status()).isEqualTo(503);
  }
}
