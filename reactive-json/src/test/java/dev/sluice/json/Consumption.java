package dev.sluice.json;

import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The ways to go through a whole input, keeping nothing. */
enum Consumption {
  TOKENS,
  SKIPPING,
  RECORDS,
  /** Looks everywhere, for a name that no test has. */
  SEARCHING;

  /** Returns how many tokens, values or matches there were. */
  long count(JsonOptions options, Iterator<ByteBuffer> chunks) {
    return switch (this) {
      case TOKENS -> read(options, chunks, JsonTokenizer::next, tokenizer -> {});
      case SKIPPING -> read(options, chunks, JsonTokenizer::skipValue, tokenizer -> {});
      case RECORDS -> select(options, chunks, "$");
      case SEARCHING -> select(options, chunks, "$..absent");
    };
  }

  static long read(
      JsonOptions options,
      Iterator<ByteBuffer> chunks,
      Function<JsonTokenizer, JsonKind> step,
      Consumer<JsonTokenizer> afterEach) {
    JsonTokenizer tokenizer = JsonTokenizer.create(options);
    long count = 0;
    for (JsonKind kind; (kind = step.apply(tokenizer)) != JsonKind.END; ) {
      if (kind != JsonKind.NEED_INPUT) {
        afterEach.accept(tokenizer);
        count++;
      } else if (chunks.hasNext()) {
        tokenizer.feed(chunks.next());
      } else {
        tokenizer.endOfInput();
      }
    }
    return count;
  }

  static long select(JsonOptions options, Iterator<ByteBuffer> chunks, String path) {
    JsonSelector selector = JsonSelector.create(options, List.of(JsonPath.compile(path)));
    long count = 0;
    for (boolean more = true; more; ) {
      more = chunks.hasNext();
      if (more) {
        selector.feed(chunks.next());
      } else {
        selector.endOfInput();
      }
      while (selector.poll() != null) {
        count++;
      }
    }
    return count;
  }
}
