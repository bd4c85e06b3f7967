package dev.sluice.json.flux;

import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns bytes into items, on behalf of one subscription. */
interface Decoder<T> {
  void feed(ByteBuffer chunk);

  void endOfInput();

  /** The next item, or null if the input fed so far holds no more. */
  @Nullable T poll();

  final class Tokens implements Decoder<JsonToken> {
    private final JsonTokenizer tokenizer;

    Tokens(JsonOptions options) {
      tokenizer = JsonTokenizer.create(options);
    }

    @Override
    public void feed(ByteBuffer chunk) {
      tokenizer.feed(chunk);
    }

    @Override
    public void endOfInput() {
      tokenizer.endOfInput();
    }

    @Override
    public @Nullable JsonToken poll() {
      JsonKind kind = tokenizer.next();
      return kind == JsonKind.NEED_INPUT || kind == JsonKind.END ? null : tokenizer.token();
    }
  }

  final class Records implements Decoder<JsonRecord> {
    private final JsonSelector selector;

    Records(JsonOptions options, List<JsonPath> paths) {
      selector = JsonSelector.create(options, paths);
    }

    @Override
    public void feed(ByteBuffer chunk) {
      selector.feed(chunk);
    }

    @Override
    public void endOfInput() {
      selector.endOfInput();
    }

    @Override
    public @Nullable JsonRecord poll() {
      return selector.poll();
    }
  }

  /** Where bad records are skipped, no token can leave until all its record is known to be good. */
  final class TokensOfRecords implements Decoder<JsonToken> {
    private final Records records;
    private Iterator<JsonToken> tokens = Collections.emptyIterator();

    TokensOfRecords(Records records) {
      this.records = records;
    }

    @Override
    public void feed(ByteBuffer chunk) {
      records.feed(chunk);
    }

    @Override
    public void endOfInput() {
      records.endOfInput();
    }

    @Override
    public @Nullable JsonToken poll() {
      if (!tokens.hasNext()) {
        JsonRecord record = records.poll();
        tokens = record == null ? Collections.emptyIterator() : record.tokens().iterator();
      }
      return tokens.hasNext() ? tokens.next() : null;
    }
  }
}
