package dev.sluice.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.flux.JsonFlux;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
