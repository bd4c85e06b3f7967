package dev.sluice.perf.bench;

import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.flux.JsonFlux;

/** Reads samples with Sluice. */
final class SluiceReading {
  static final String PATH = "$.statuses[*].id";

  private SluiceReading() {}

  static void flux(Sample sample, Values values) {
    JsonFlux.tokens(sample.flux(), sample.options).subscribe(values::other);
  }

  static void select(Sample sample, Values values) {
    JsonFlux.select(sample.flux(), sample.options, PATH)
        .subscribe(match -> values.text(match.toString()));
  }

  static void cursor(Sample sample, Values values) {
    JsonTokenizer tokenizer = JsonTokenizer.create(sample.options);
    for (int i = 0; i < sample.chunkCount(); i++) {
      tokenizer.feed(sample.chunk(i));
      drain(tokenizer, values);
    }
    tokenizer.endOfInput();
    drain(tokenizer, values);
  }

  private static void drain(JsonTokenizer tokenizer, Values values) {
    while (true) {
      switch (tokenizer.next()) {
        case NEED_INPUT, END -> {
          return;
        }
        case NAME, STRING -> values.text(tokenizer.text());
        case LONG -> values.integer(tokenizer.longValue());
        case DOUBLE, DECIMAL -> values.real(tokenizer.doubleValue());
        case BIG_INTEGER -> values.other(tokenizer.bigIntegerValue());
        case TRUE -> values.other(true);
        case FALSE -> values.other(false);
        case NULL -> values.other("null");
        default -> {}
      }
    }
  }
}
