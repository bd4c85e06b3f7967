package dev.sluice.http.ingest.internal.record;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;
import org.jspecify.annotations.Nullable;

/**
 * Gives the receiver what a sender's path matches, and tells it of each top-level value in which
 * that is nothing.
 */
final class Selection {
  private static final RejectedRecord.Reason NO_MATCH =
      advice -> "the path in ?select= matches nothing in this value";

  private static final int OVERLAP_ALLOWANCE = 64 << 10;

  private final RecordReceiver receiver;
  private boolean matched;
  private long overlapLeft;

  Selection(RecordReceiver receiver) {
    this.receiver = receiver;
  }

  /** A path such as {@code $..*} matches a value once for each level, up to a thousand times. */
  void match(JsonRecord match, boolean nested, JsonLocation place) {
    overlapLeft = nested ? overlapLeft - match.length() : (long) match.length() + OVERLAP_ALLOWANCE;
    if (overlapLeft < 0) {
      throw Refusal.unreadable(
          "the matches at line "
              + place.line()
              + " lie inside one another and add up to too much; select a narrower path");
    }
    matched = true;
    receiver.good(match, place);
  }

  /** Ends a top-level value. One that is not a line is never held whole, and has only its place. */
  void endValue(JsonLocation start, @Nullable JsonRecord line) {
    if (!matched) {
      receiver.unmatched(
          line == null ? RejectedRecord.at(start, NO_MATCH) : RejectedRecord.of(line, NO_MATCH));
    }
    matched = false;
  }
}
