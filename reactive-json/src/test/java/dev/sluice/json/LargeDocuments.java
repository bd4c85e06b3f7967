package dev.sluice.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.flux.JsonCheckpoint;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonMatch;
import dev.sluice.json.flux.JsonQuery;
import dev.sluice.json.flux.JsonRewrite;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** Documents many times the size of the heap. {@link LimitsTest} runs it. */
class LargeDocuments {
  private static final String START = "{\"rows\":[";
  private static final String ROW = "{\"id\":1,\"blob\":\"" + "x".repeat(981) + "\"},";
  private static final String END = "{\"id\":2}]}";
  private static final int ROWS = 1_000_000;

  private static Flux<ByteBuffer> bytes(String start, String text, long times, String end) {
    return Flux.fromIterable(() -> new LongInput(start, text, times, end));
  }

  private static long length(Flux<ByteBuffer> bytes) {
    return bytes.reduce(0L, (sum, piece) -> sum + piece.remaining()).block();
  }

  @Test
  void gigabyteIsFilteredAndCountedFromItsEnd() {
    assertThat(ROW).hasSize(1000);

    Flux<JsonRecord> last =
        bytes(START, ROW, ROWS, END)
            .transform(JsonFlux.selecting("$.rows[?@.id==2]", "$.rows[-1].id"));

    assertThat(last.map(JsonRecord::pointer).toIterable())
        .containsExactly("/rows/1000000", "/rows/1000000/id");
  }

  @Test
  void gigabyteIsRewritten() {
    Flux<ByteBuffer> rewritten =
        bytes(START, ROW, ROWS, END)
            .transform(JsonFlux.rewriting(JsonRewrite.none().mask("$..id")));

    assertThat(length(rewritten))
        .isEqualTo(START.length() + 1000L * ROWS + END.length() + 4L * (ROWS + 1) + 1);
  }

  @Test
  void gigabyteIsResumed() {
    JsonQuery rows = JsonQuery.of("$.rows[*]");
    String text =
        bytes(START, ROW, ROWS, END)
            .transform(JsonFlux.matching(rows))
            .elementAt(699_999)
            .block()
            .checkpoint()
            .toString();
    JsonCheckpoint saved = JsonCheckpoint.parse(text);
    assertThat(saved.offset()).isEqualTo(START.length() + 700_000_000L - 1);

    JsonMatch last =
        bytes(",", ROW, ROWS - 700_000, END)
            .transform(JsonFlux.matching(rows.resumeAfter(saved)))
            .blockLast();

    assertThat(last.value().pointer()).isEqualTo("/rows/1000000");
    assertThat(last.value().location().offset()).isEqualTo(START.length() + 1000L * ROWS);
  }

  @Test
  void halfGigabyteMemberIsExtractedOrDropped() {
    Flux<ByteBuffer> document =
        bytes("[{\"blob\":\"", "QUJD".repeat(249) + "QU\\/D", 500_000, "\",\"id\":1}]");

    assertThat(length(document.transform(JsonFlux.extractingBase64("$[0].blob"))))
        .isEqualTo(375_000_000L);
    assertThat(
            document
                .transform(JsonFlux.rewriting(JsonRewrite.none().drop("$[*].blob")))
                .transform(JsonFlux.selecting("$[*]"))
                .blockLast())
        .hasToString("{\"id\":1}");
  }
}
