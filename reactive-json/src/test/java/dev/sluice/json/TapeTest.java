package dev.sluice.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.flux.JsonFlux;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** Tapes and guessed names are shared among tokenizers, which must never show. */
class TapeTest {
  @Test
  void tokenizerThatWaitsForInputHoldsNoTape() {
    JsonTokenizer tokenizer = JsonTokenizer.create(JsonOptions.defaults());
    tokenizer.feed(Chunks.of("[" + "\"\\n\",".repeat(500)));
    tokenizer.next();
    long reading = tokenizer.heldBytes();

    assertThat(texts(tokenizer)).hasSize(500);
    assertThat(reading - tokenizer.heldBytes()).isGreaterThan(8000);
    assertThat(tokenizer.heldBytes()).isLessThan(5000);
  }

  @Test
  void recordStaysAsItWasWhileItsStreamAndOthersGoOn() {
    List<JsonRecord> records =
        records(1).doOnNext(record -> texts(record.tokenizer())).collectList().block();
    records(2).doOnNext(record -> texts(record.tokenizer())).blockLast();

    for (int i = 0; i < records.size(); i++) {
      assertThat(texts(records.get(i).tokenizer())).isEqualTo(expected(1, i));
    }
  }

  @Test
  void streamsWithEndlessNamesAreReadRightOnManyThreads() {
    Flux<Boolean> right =
        Flux.range(0, 200)
            .flatMap(
                stream ->
                    records(stream)
                        .subscribeOn(Schedulers.boundedElastic())
                        .publishOn(Schedulers.parallel(), 4)
                        .index(
                            (i, record) ->
                                texts(record.tokenizer()).equals(expected(stream, i.intValue()))),
                8);

    assertThat(right.collectList().block()).hasSize(200 * 500).containsOnly(true);
  }

  @Test
  void recordThatWaitsForInputHoldsLittleHoweverLargeTheSharedTapeHasGrown() {
    JsonTokenizer tokenizer =
        JsonTokenizer.create(JsonOptions.defaults().framing(Framing.SEQUENCE));
    tokenizer.feed(Chunks.of("[1] [" + "\"語\",".repeat(4000) + "1] "));
    while (tokenizer.nextRecord().startsValue()) {
      texts(tokenizer.record().tokenizer());
    }
    tokenizer.feed(Chunks.of("{\"a\":\"\\n\","));

    assertThat(tokenizer.nextRecord()).isEqualTo(JsonKind.NEED_INPUT);
    assertThat(tokenizer.heldBytes()).isLessThan(25_000);
    tokenizer.feed(Chunks.of("\"b\":\"語\"}"));
    tokenizer.nextRecord();
    assertThat(texts(tokenizer.record().tokenizer())).containsExactly("a", "\n", "b", "語");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, 0x00FF00FF00FF00FFL})
  void noBytesPassForANameThatWasNeverLearnt(long bytes) {
    JsonTokenizer tokenizer = JsonTokenizer.create(JsonOptions.defaults());
    tokenizer.feed(
        ByteBuffer.allocate(32)
            .put(Chunks.of("[1,{\"never\":\"x\""))
            .putLong(bytes)
            .put(Chunks.of("2}]"))
            .flip());

    assertThatThrownBy(tokenizer::skipValue).isInstanceOf(JsonSyntaxException.class);
  }

  private static Flux<JsonRecord> records(int stream) {
    StringBuilder text = new StringBuilder();
    IntStream.range(0, 500)
        .forEach(
            i ->
                text.append(
                    "{\"s" + stream + "\":\"\\n" + i + "\",\"r" + i + "\":\"語" + stream + "\"}\n"));
    return JsonFlux.records(
        Flux.fromIterable(Chunks.sized(text.toString().getBytes(StandardCharsets.UTF_8), 700)));
  }

  private static List<String> expected(int stream, int record) {
    return List.of("s" + stream, "\n" + record, "r" + record, "語" + stream);
  }

  private static List<String> texts(JsonTokenizer tokenizer) {
    List<String> texts = new ArrayList<>();
    for (JsonKind kind = tokenizer.next();
        kind != JsonKind.END && kind != JsonKind.NEED_INPUT;
        kind = tokenizer.next()) {
      if (kind == JsonKind.NAME || kind == JsonKind.STRING) {
        texts.add(tokenizer.text());
      }
    }
    return texts;
  }
}
