package dev.sluice.perf.bench;

import dev.sluice.json.JsonKind;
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

  /** Comparing kinds is quicker than a switch, which looks each one up in a table first. */
  private static void drain(JsonTokenizer tokenizer, Values values) {
    while (true) {
      JsonKind kind = tokenizer.next();
      if (kind == JsonKind.NAME || kind == JsonKind.STRING) {
        values.text(tokenizer.text());
      } else if (kind == JsonKind.DOUBLE || kind == JsonKind.DECIMAL) {
        values.real(tokenizer.doubleValue());
      } else if (kind == JsonKind.LONG) {
        values.integer(tokenizer.longValue());
      } else if (kind == JsonKind.TRUE || kind == JsonKind.FALSE) {
        values.other(kind == JsonKind.TRUE);
      } else if (kind == JsonKind.NULL) {
        values.other("null");
      } else if (kind == JsonKind.BIG_INTEGER) {
        values.other(tokenizer.bigIntegerValue());
      } else if (kind == JsonKind.NEED_INPUT || kind == JsonKind.END) {
        return;
      }
    }
  }
}
