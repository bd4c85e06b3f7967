package dev.sluice.http.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.flux.JsonRewrite;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RedactionTest {
  private final Node node =
      new Node(IngestOptions.defaults().rewrite(JsonRewrite.none().mask("$..card").drop("$.blob")));

  @AfterEach
  void stop() {
    node.close();
  }

  @Test
  void recordsAreMaskedAndBadOnesLeaveNoText() throws IOException {
    String body =
        "{\"card\":4111,\"blob\":[1],\"n\":1.50}\n{\"card\":4111,\n{\"card\":\"4111\"} x\n";

    Receipt receipt =
        Node.receipt(node.post("/ingest/s", body, "Content-Type: application/x-ndjson"));

    assertThat(node.sink.records()).containsExactly("{\"card\":\"***\",\"n\":1.50}");
    assertThat(receipt.rejected()).isEqualTo(2);
    assertThat(node.sink.rejected())
        .hasSize(2)
        .allMatch(entry -> !entry.matches(".*(\"text\"|base64|card).*"));
  }

  @Test
  void pathsApplyToWhatASendersFilterSelectsAndNothingUnmatchedIsKept() throws IOException {
    String body = "[{\"k\":1,\"card\":1,\"blob\":1},{\"k\":0}]\n[{\"k\":0,\"card\":2}]\n";

    node.post("/ingest/s?framing=lines&on_unmatched=reject&select=$%5B?@.k%3E0%5D", body);

    assertThat(node.sink.records()).containsExactly("{\"k\":1,\"card\":\"***\"}");
    assertThat(node.sink.rejected()).singleElement().asString().doesNotContain("card");
  }

  @Test
  void sendersFilterThatWouldTakeTooLongIsStoppedAtItsLine() throws IOException {
    String body = "bad\n" + "[".repeat(60) + "]".repeat(60) + "\n";

    var reply =
        node.post(
            "/ingest/s?framing=lines&select=$%5B?count(@" + "..*".repeat(12) + ")%3E0%5D", body);

    assertThat(reply.status()).isEqualTo(422);
    assertThat(reply.body()).contains("line 2", "steps for each byte");
  }
}
