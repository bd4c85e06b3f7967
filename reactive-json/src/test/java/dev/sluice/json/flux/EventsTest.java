package dev.sluice.json.flux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTruncatedException;
import dev.sluice.json.Transcript;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

class EventsTest {
  private static final JsonOptions EVENTS = JsonOptions.defaults().framing(Framing.EVENTS);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          ^: ping⏎⏎data: {"t":"Hi"}⏎⏎event: x⏎data: {"t":" there"}⏎⏎data: [DONE]⏎⏎^ | "Hi" " there"
          data:{"t":⏎: é⏎id: 3⏎data⏎data: [1,⏎data: 2]}⏎⏎    | [1,2]
          data:⏎⏎event: x⏎⏎retry: 5⏎⏎data: [DONE]            | ^^
          {"error":{}}⏎                  | <input>:2:1: expected a line such as "data: ..." but found no event in the input
          data: {"t":1}⏎⏎data:           | 1 <input>:3:6: expected a blank line to end the event but found the end of the input
          ^:⏎ data: {"t":1}⏎⏎Data: {"t":2}⏎⏎database: {⏎⏎^     | ^^
          data: {"t":1⏎⏎data: {"t":2}⏎⏎  | <input>:2:1: expected ',' or '}' but found the end of the event
          data: {"t":1}⏎data: {"t":2}⏎⏎  | <input>:2:7: expected the end of the event but found '{'
          data: [DONE] 1⏎⏎               | <input>:1:14: expected the end of the event but found '1'
          """)
  void eachEventsDataIsOneValueWithAnyLineEnd(String stream, String expected) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      assertThat(read(stream.replace("⏎", end), EVENTS, "$.t", JsonRecord::compact).inShort())
          .isEqualTo(expected);
    }
  }

  @Test
  void matchHasItsEventsTypeAndTheLastIdAlthoughTheyFollowTheData() {
    String stream =
        "\uFEFFdata: [1]\n\ndata: [2]\nevent: add\nid: a:1\n\nid: x\0\ndata: [3]\n\nid\ndata: [4]\n\n";

    Outcome events =
        read(
            stream,
            EVENTS,
            "$[0]",
            r -> r.eventType().orElseThrow() + "/" + r.eventId().orElse("-"));

    assertThat(events.inShort()).isEqualTo("message/- add/a:1 message/a:1 message/-");
    assertThat(read("1", JsonOptions.defaults(), "$", JsonRecord::eventType).inShort())
        .isEqualTo("Optional.empty");
  }

  @Test
  void tokensOfAValueOnSeveralLinesKeepTheirPlaces() {
    String stream = "data: [1,\n: é\ndata:  2]\n\n";
    Transcript inStream = Transcript.tokens(stream, EVENTS);

    assertThat(inStream.places().get(2)).isEqualTo("3:8 @22 /1");
    assertThat(Transcript.tokens((JsonRecord) Transcript.records(stream, EVENTS).items().get(0)))
        .isEqualTo(inStream);
  }

  @Test
  void eventLeavesAtItsBlankLineAndNoSooner() {
    Sinks.Many<ByteBuffer> source = Sinks.many().unicast().onBackpressureBuffer();
    List<JsonRecord> elements = new ArrayList<>();
    JsonFlux.elements(source.asFlux(), EVENTS).subscribe(elements::add);

    source.tryEmitNext(Chunks.of("data: [1,2]\r")).orThrow();
    assertThat(elements).isEmpty();
    source.tryEmitNext(Chunks.of("\r")).orThrow();
    assertThat(elements).hasSize(2);
  }

  @Test
  void eventThatIsCutOffIsAnErrorAndNoValue() {
    Outcome outcome = read("data: 1\n\ndata: {\"a\":2}\n", EVENTS, "$", r -> r);

    assertThat(outcome.output()).isEqualTo("1\n");
    assertThat(outcome.error())
        .isInstanceOf(JsonTruncatedException.class)
        .hasMessageContaining("a blank line");
  }

  @Test
  void badEventIsSkippedWholeAndItsIdStillCounts() {
    List<String> seen = new ArrayList<>();
    JsonOptions options = EVENTS.skipBadRecords(bad -> seen.add("bad at " + bad.location().line()));
    String stream = "data: {\"a\":\"open\ndata: [1]\nid: 5\n\ndata: keep-alive\n\ndata: [2]\n\n";

    JsonFlux.records(Flux.fromIterable(Chunks.sized(stream.getBytes(UTF_8), 1)), options)
        .subscribe(record -> seen.add(record + " " + record.eventId().orElseThrow()));

    assertThat(seen).containsExactly("bad at 1", "bad at 5", "[2] 5");
  }

  @Test
  void fieldsAndEventsHaveLimitsButCommentsAreNotHeld() {
    JsonOptions small = EVENTS.maxNameLength(8).maxRecordLength(8);
    String comment = ":" + "x".repeat(100) + "\n";

    assertThat(read(comment + "data: [1,2,34]\n\n", small, "$", r -> r).inShort())
        .isEqualTo("[1,2,34]");
    assertThat(read("id: 12345678\n", small, "$", r -> r).error())
        .isInstanceOf(JsonLimitException.class);
    assertThat(read("data: [\n" + comment, small, "$", r -> r).error())
        .isInstanceOf(JsonLimitException.class);
  }

  @Test
  void checkpointIsRefused() {
    JsonMatch match =
        Flux.just(Chunks.of("data: 1\n\n"))
            .transform(JsonFlux.matching(EVENTS, JsonQuery.of("$")))
            .blockFirst();

    assertThatThrownBy(match::checkpoint).hasMessageContaining("among events");
  }

  private static Outcome read(
      String stream, JsonOptions options, String path, Function<JsonRecord, Object> view) {
    return Outcome.ofLines(
        stream.getBytes(UTF_8), JsonFlux.selecting(options, path).andThen(all -> all.map(view)));
  }
}
