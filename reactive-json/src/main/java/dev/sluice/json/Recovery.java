package dev.sluice.json;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes over the rest of one bad record and reports it. It looks only for the byte that ends the
 * record, so no open string or bracket can take the next one along.
 */
final class Recovery {
  private final Machine machine;
  private final Window window;
  private final Consumer<BadRecord> handler;
  private final int limit;
  private final JsonLocation start;

  /** Null once it has been reported. */
  private @Nullable JsonException error;

  /** Takes over a window whose mark is at {@code start}. */
  Recovery(
      Machine machine,
      Consumer<BadRecord> handler,
      int limit,
      JsonLocation start,
      JsonException error) {
    this.machine = machine;
    this.window = machine.window;
    this.handler = handler;
    this.limit = limit;
    this.start = start;
    this.error = error;
    window.liftBarrier();
    machine.returnToTopLevel();
  }

  /** Goes on skipping, and returns whether the record has ended. */
  boolean resume() {
    int end = findEnd();
    boolean ended = end < window.end || window.isFinal();
    machine.lines.advanceTo(end);
    // An endless record is reported as soon as it has more bytes than a report holds.
    if (error != null && (ended || end - window.firstNeeded() > limit)) {
      BadRecord report = report(error, end);
      error = null;
      window.unmark();
      handler.accept(report);
    }
    return ended;
  }

  private int findEnd() {
    byte[] bytes = window.bytes;
    boolean lines = machine.framer.isLines();
    int at = window.position;
    while (at < window.end && !(lines ? Lines.isBreak(bytes[at]) : bytes[at] == Framer.SEPARATOR)) {
      at++;
    }
    return at;
  }

  private BadRecord report(JsonException cause, int end) {
    int from = window.firstNeeded();
    boolean whole = end - from <= limit;
    int to = whole ? end : from + limit;
    while (whole && to > from && Lines.isBreak(window.bytes[to - 1])) {
      to--;
    }
    return new BadRecord(cause, start, Arrays.copyOfRange(window.bytes, from, to), whole);
  }
}
