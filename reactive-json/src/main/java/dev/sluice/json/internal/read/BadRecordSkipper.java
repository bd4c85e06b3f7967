package dev.sluice.json.internal.read;

import dev.sluice.json.internal.error.Fault;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.input.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Passes over the rest of one bad record and reports it. It looks only for what ends the record, so
 * no open string or bracket can take the next one along.
 */
final class BadRecordSkipper {
  private final TapeSource source;
  private final Window window;
  private final Errors errors;
  private final int limit;
  private final Position start;

  /** Null once it has been reported. */
  private @Nullable Fault error;

  /** Takes over a window whose mark is at {@code start}. */
  BadRecordSkipper(TapeSource source, Errors errors, Position start, Fault error) {
    this.source = source;
    this.window = source.window;
    this.errors = errors;
    this.limit = source.settings.maxRecordLength();
    this.start = start;
    this.error = error;
    window.liftBarrier();
    source.returnToTopLevel();
  }

  /** Goes on skipping, and returns whether the record has ended. */
  boolean resume() {
    boolean ended = source.resumable.framer.skipRestOfRecord();
    int end = window.position;
    // An endless record is reported as soon as it has more bytes than a report holds.
    if (error != null && (ended || end - window.firstNeeded() > limit)) {
      report(error, end);
    }
    return ended;
  }

  private void report(Fault cause, int end) {
    int from = window.firstNeeded();
    boolean whole = end - from <= limit;
    int to = whole ? end : from + limit;
    while (whole && to > from && LineCounter.isBreak(window.bytes[to - 1])) {
      to--;
    }
    error = null;
    window.unmark();
    errors.skipped(cause, start, Arrays.copyOfRange(window.bytes, from, to), whole);
  }
}
