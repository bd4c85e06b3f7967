package dev.sluice.json.flux;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonTokenizer;
import org.jspecify.annotations.Nullable;

/** Takes items from a tokenizer, on behalf of one subscription. */
interface Decoder<T> {
  /** The tokenizer to feed. */
  JsonTokenizer tokenizer();

  /** The next item, or null if the input fed so far holds no more. */
  @Nullable T poll();

  static Decoder<JsonToken> tokens(JsonOptions options) {
    return new Tokens(JsonTokenizer.create(options));
  }

  static Decoder<JsonRecord> records(JsonOptions options) {
    return new Records(
        JsonTokenizer.create(options.framing(options.framing().orElse(Framing.SEQUENCE))));
  }

  private static boolean isToken(JsonKind kind) {
    return kind != JsonKind.NEED_INPUT && kind != JsonKind.END;
  }

  record Tokens(JsonTokenizer tokenizer) implements Decoder<JsonToken> {
    @Override
    public @Nullable JsonToken poll() {
      return isToken(tokenizer.next()) ? tokenizer.token() : null;
    }
  }

  record Records(JsonTokenizer tokenizer) implements Decoder<JsonRecord> {
    @Override
    public @Nullable JsonRecord poll() {
      return isToken(tokenizer.nextRecord()) ? tokenizer.record() : null;
    }
  }
}
