package dev.sluice.http.ingest.internal.record;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonTokenizer;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds where an input's top-level values begin and end, without holding them. A selector does not
 * say, and so cannot tell of a value in which it matched nothing.
 */
final class ValueBounds {
  private record Span(JsonLocation start, long end) {}

  private final JsonTokenizer tokenizer;
  private final Queue<Span> ended = new ArrayDeque<>();
  private @Nullable JsonLocation start;
  private boolean failed;

  ValueBounds(JsonOptions options) {
    tokenizer = JsonTokenizer.create(options.skipBadRecords(bad -> {}));
  }

  void feed(ByteBuffer bytes) {
    if (!failed) {
      tokenizer.feed(bytes);
      scan();
    }
  }

  void endOfInput() {
    if (!failed) {
      tokenizer.endOfInput();
      scan();
    }
  }

  /** Gives the start of each value that has ended by this offset, once. */
  void takeEndedBy(long offset, Consumer<JsonLocation> action) {
    while (!ended.isEmpty() && ended.element().end <= offset) {
      action.accept(ended.remove().start);
    }
  }

  long heldBytes() {
    return tokenizer.heldBytes();
  }

  private void scan() {
    try {
      while (passValue()) {}
    } catch (JsonException reportedBySelector) {
      failed = true;
    }
  }

  private boolean passValue() {
    if (start == null) {
      if (!tokenizer.peek().startsValue()) {
        return false;
      }
      start = tokenizer.location();
    }
    // Only a value that is read whole can be skipped if it is bad.
    boolean whole = tokenizer.canSkipBadRecord();
    if (!(whole ? tokenizer.nextRecord() : tokenizer.skipValue()).startsValue()) {
      return false;
    }
    ended.add(
        new Span(whole ? tokenizer.record().location() : start, tokenizer.location().offset()));
    start = null;
    return true;
  }
}
