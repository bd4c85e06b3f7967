package dev.sluice.json.flux;

import static dev.sluice.json.JsonToken.END_ARRAY;
import static dev.sluice.json.JsonToken.END_OBJECT;
import static dev.sluice.json.JsonToken.NULL;
import static dev.sluice.json.JsonToken.START_ARRAY;
import static dev.sluice.json.JsonToken.START_OBJECT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.NumberMode;
import dev.sluice.json.RandomJson;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class WritingTest {
  private static final JsonToken NAME = new JsonToken.Name("a");

  private static String text(Flux<ByteBuffer> bytes) {
    return bytes.map(UTF_8::decode).collect(Collectors.joining()).block();
  }

  private static String write(JsonFormat format, JsonToken... tokens) {
    return text(JsonFlux.writeTokens(Flux.just(tokens), format));
  }

  private static Flux<JsonRecord> records(String text) {
    return JsonFlux.records(Flux.just(Chunks.of(text)));
  }

  @Test
  void eachFormatLaysRecordsOutItsWay() {
    Flux<JsonRecord> two = records("{ \"a\": [1.50, {}], \"b\": [] } \"é\"");

    assertThat(text(JsonFlux.writeRecords(two.take(1), JsonFormat.compact())))
        .isEqualTo("{\"a\":[1.50,{}],\"b\":[]}");
    assertThat(text(JsonFlux.writeRecords(two, JsonFormat.lines())))
        .isEqualTo("{\"a\":[1.50,{}],\"b\":[]}\n\"é\"\n");
    assertThat(text(JsonFlux.writeRecords(two, JsonFormat.array())))
        .isEqualTo("[{\"a\":[1.50,{}],\"b\":[]},\"é\"]");
    assertThat(text(JsonFlux.writeRecords(two, JsonFormat.array().indented())))
        .isEqualTo(
            """
            [
              {
                "a": [
                  1.50,
                  {}
                ],
                "b": []
              },
              "é"
            ]
            """);
  }

  @Test
  void nothingIsAnEmptyArrayOrNoLines() {
    assertThat(write(JsonFormat.array())).isEqualTo("[]");
    assertThat(write(JsonFormat.lines())).isEmpty();
  }

  @Test
  void everyValueSurvivesTheRoundTrip() {
    RandomJson random = new RandomJson(new Random(8259));
    for (int i = 0; i < 2000; i++) {
      JsonOptions options =
          JsonOptions.defaults()
              .framing(Framing.SEQUENCE)
              .numbers(random.pick(NumberMode.values()));
      JsonOptions reading = random.pick(options, options.stringParts(5), options.rawStrings());
      Flux<ByteBuffer> input = Flux.just(Chunks.of(random.document(Framing.SEQUENCE) + " 25e0\n"));
      JsonFormat format = random.pick(JsonFormat.lines(), JsonFormat.lines().indented());
      List<JsonToken> expected = JsonFlux.tokens(input, options).collectList().block();

      for (Flux<ByteBuffer> written :
          List.of(
              JsonFlux.writeTokens(JsonFlux.tokens(input, reading), format),
              JsonFlux.writeRecords(JsonFlux.records(input, reading), format))) {
        assertThat(JsonFlux.tokens(written, options).collectList().block()).isEqualTo(expected);
      }
    }
  }

  @Test
  void everyDoubleSurvivesTheRoundTrip() {
    List<JsonToken> doubles =
        new Random(1)
            .longs(20_000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .<JsonToken>mapToObj(JsonToken.DoubleValue::new)
            .toList();
    Flux<ByteBuffer> lines = JsonFlux.writeTokens(Flux.fromIterable(doubles), JsonFormat.lines());

    assertThat(JsonFlux.tokens(lines, JsonOptions.defaults().framing(Framing.LINES)).toIterable())
        .containsExactlyElementsOf(doubles);
  }

  @Test
  void controlsAndLoneSurrogatesAreEscapedAndTheRestIsNot() {
    assertThat(
            write(JsonFormat.pretty(), new JsonToken.StringValue("\1\n\"\\/é🚀" + (char) 0xD800)))
        .isEqualTo("\"\\u0001\\n\\\"\\\\/é🚀\\ud800\"\n");
  }

  @Test
  void orderThatIsNotJsonIsAnError() {
    for (List<JsonToken> tokens :
        List.of(
            List.<JsonToken>of(),
            List.of(NULL, NULL),
            List.of(NAME),
            List.of(END_ARRAY),
            List.of(START_ARRAY),
            List.of(START_ARRAY, END_OBJECT),
            List.of(START_ARRAY, NAME),
            List.of(START_OBJECT, NULL),
            List.of(START_OBJECT, NAME, END_OBJECT),
            List.of(START_OBJECT, NAME, NAME),
            List.of(START_ARRAY, new JsonToken.StringPart("a", false), END_ARRAY))) {
      assertThatThrownBy(() -> write(JsonFormat.compact(), tokens.toArray(JsonToken[]::new)))
          .as("%s", tokens)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageMatching("token \\d: expected .* but found .*");
    }
    assertThatThrownBy(() -> write(JsonFormat.array(), END_ARRAY))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void rawTextCannotSmuggleAnythingIn() {
    for (JsonToken token :
        List.of(
            new JsonToken.RawNumber("1,2"),
            new JsonToken.RawString("\"a\",\"b\""),
            new JsonToken.RawString("1"),
            new JsonToken.DoubleValue(Double.NaN))) {
      assertThatThrownBy(() -> write(JsonFormat.compact(), token))
          .isInstanceOf(IllegalArgumentException.class);
    }
    assertThat(write(JsonFormat.compact(), new JsonToken.RawString("'\"\\x41'")))
        .isEqualTo("\"\\\"A\"");
  }

  @Test
  void nonFiniteNumbersAreWrittenOnlyOnRequest() {
    JsonOptions json5 = JsonOptions.defaults().allow(JsonExtension.JSON5);
    Flux<JsonRecord> record = JsonFlux.records(Flux.just(Chunks.of("{a:-inf}")), json5);

    assertThat(text(JsonFlux.writeRecords(record, JsonFormat.compact().allowNonFinite())))
        .isEqualTo("{\"a\":-Infinity}");
    assertThatThrownBy(() -> text(JsonFlux.writeRecords(record, JsonFormat.compact())))
        .hasMessageContaining("allowNonFinite()");
  }

  @Test
  void endlessTokensAreTakenOnlyAsBuffersAreWanted() {
    AtomicLong taken = new AtomicLong();
    Flux<JsonToken> endless =
        Flux.just(NULL).repeat().doOnNext(token -> taken.incrementAndGet()).startWith(START_ARRAY);

    StepVerifier.create(JsonFlux.writeTokens(endless, JsonFormat.compact()), 2)
        .expectNextCount(2)
        .thenCancel()
        .verify();
    assertThat(taken.get() * ",null".length()).isBetween(16_384L, 16_400L);
  }
}
