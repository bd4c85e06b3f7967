package dev.sluice.json.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.Transcript;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Peeking, skipping, taking records and feeding early, in any mix, agree with reading token by
 * token.
 */
final class Steps {
  private final Scenario scenario;
  private final Transcript expected;
  private final JsonTokenizer tokenizer;
  private final Iterator<ByteBuffer> chunks;
  private final Random random;

  /** The index of the next token. */
  private int next;

  private Steps(Scenario scenario) {
    this.scenario = scenario;
    this.expected = scenario.tokens;
    this.tokenizer = JsonTokenizer.create(scenario.options);
    this.chunks = scenario.cut(scenario.text).iterator();
    this.random = scenario.random();
  }

  static void check(Scenario scenario) {
    new Steps(scenario).run();
  }

  private void run() {
    try {
      while (next < expected.items().size()) {
        step();
      }
      assertThat(fed(random.nextBoolean() ? tokenizer::next : tokenizer::skipValue))
          .isEqualTo(JsonKind.END);
      assertThat(expected.error()).isNull();
    } catch (JsonException e) {
      if (!isLimitOfRecordsAlone(e)) {
        assertThat(next).as("tokens before %s", e).isEqualTo(expected.items().size());
        assertThat(Transcript.describe(e)).isEqualTo(Transcript.describe(expected.error()));
      }
    }
  }

  private void step() {
    JsonKind kind = token(next).kind();
    if (random.nextInt(4) == 0) {
      assertThat(fed(tokenizer::peek)).isEqualTo(kind.isNumber() ? JsonKind.RAW_NUMBER : kind);
    }
    boolean midString = next > 0 && !isComplete(token(next - 1));
    switch (midString ? 0 : random.nextInt(6)) {
      case 4 -> passValue(tokenizer::skipValue);
      case 5 -> takeRecord();
      default -> checkToken(fed(tokenizer::next));
    }
  }

  private void checkToken(JsonKind kind) {
    if (random.nextInt(4) == 0 && chunks.hasNext()) {
      tokenizer.feed(chunks.next()); // The current token must outlive this.
    }
    assertThat(kind).isEqualTo(token(next).kind());
    assertThat(tokenizer.token()).isEqualTo(token(next));
    assertThat(Transcript.place(tokenizer.location(), tokenizer.pointer()))
        .isEqualTo(expected.places().get(next++));
  }

  private void passValue(Supplier<JsonKind> read) {
    JsonKind first = token(next).kind();
    if (!first.startsValue()) {
      checkToken(fed(read));
      return;
    }
    next = endOfValue(next);
    assertThat(fed(read)).isEqualTo(first == JsonKind.STRING_PART ? JsonKind.STRING : first);
  }

  private void takeRecord() {
    int start = next;
    passValue(tokenizer::nextRecord);
    if (token(start).kind().startsValue()) {
      JsonRecord record = tokenizer.record();
      assertThat(Transcript.place(record.location(), record.pointer()))
          .isEqualTo(expected.places().get(start));
      List<Object> items = expected.items().subList(start, next);
      assertThat(Transcript.tokens(record))
          .isEqualTo(new Transcript(items, expected.places().subList(start, next), null));
    }
  }

  /** A record is held whole, and so are its strings even if tokens would give them in parts. */
  private boolean isLimitOfRecordsAlone(JsonException e) {
    if (!(e instanceof JsonLimitException)) {
      return false;
    }
    if (e.expected().startsWith("a record")) {
      return !scenario.looksLikeUtf8() || scenario.text.length > scenario.options.maxRecordLength();
    }
    return e.expected().startsWith("a string") && scenario.hasStringParts();
  }

  private int endOfValue(int at) {
    int depth = 0;
    while (at < expected.items().size()) {
      JsonToken token = token(at++);
      switch (token.kind()) {
        case START_OBJECT, START_ARRAY -> depth++;
        case END_OBJECT, END_ARRAY -> depth--;
        default -> {}
      }
      if (depth == 0 && isComplete(token)) {
        break;
      }
    }
    return at;
  }

  private static boolean isComplete(JsonToken token) {
    return !(token instanceof JsonToken.StringPart part) || part.last();
  }

  private JsonToken token(int index) {
    return (JsonToken) expected.items().get(index);
  }

  private JsonKind fed(Supplier<JsonKind> read) {
    JsonKind kind;
    while ((kind = read.get()) == JsonKind.NEED_INPUT) {
      if (chunks.hasNext()) {
        tokenizer.feed(chunks.next());
      } else {
        tokenizer.endOfInput();
      }
    }
    return kind;
  }
}
