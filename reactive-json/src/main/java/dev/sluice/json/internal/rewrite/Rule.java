package dev.sluice.json.internal.rewrite;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.query.Query;
import java.util.function.Function;

/** What to do with the values that a path matches. */
public sealed interface Rule {
  Query path();

  record Drop(Query path) implements Rule {}

  record Keep(Query path) implements Rule {}

  /** The replacement is compact. */
  record Replace(Query path, JsonRecord replacement) implements Rule {}

  /** The same, for a replacement that depends on the value. */
  record Compute(Query path, Function<JsonRecord, JsonRecord> replacement) implements Rule {}
}
