package dev.sluice.json.internal.walk;

import dev.sluice.json.JsonRecord;
import java.util.Map;

/**
 * A value that a path matches.
 *
 * @param nested whether it lies inside an earlier match
 * @param outermost the record, cut from the input itself, that it is or lies in
 * @param ordinal which of the matches in that record it is, from 1; or 0 if no later one can be
 *     there
 * @param separated whether an RFC 7464 separator had been seen
 */
public record Match(
    JsonRecord value,
    Map<String, JsonRecord> context,
    boolean nested,
    JsonRecord outermost,
    long ordinal,
    boolean separated) {

  /** The same without the record around it, which only a checkpoint needs. */
  Match alone() {
    return new Match(value, context, nested, value, ordinal, separated);
  }

  Match withContext(Map<String, JsonRecord> values) {
    return new Match(value, values, nested, outermost, ordinal, separated);
  }
}
