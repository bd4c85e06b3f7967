package dev.sluice.json.select;

import dev.sluice.json.JsonOptions;

/**
 * What has to be kept in memory to follow a path, besides the match itself. All of it must fit
 * within {@link JsonOptions#maxRecordLength()}. Later versions may add more.
 */
public enum Holding {
  /** Nothing: each value is decided by its name or index, as it begins. */
  NOTHING,
  /** One of a filter's candidates at a time, as for {@code $.crew[?@.age > 30]}. */
  CANDIDATE,
  /** As many elements as a bound counts from an array's end, as for {@code $[-2:]}. */
  LAST_ELEMENTS,
  /** A whole array, since its length decides every element, as for {@code $[::-2]}. */
  ARRAY,
  /** The whole top-level value, since a filter refers to it with {@code $}. */
  TOP_LEVEL_VALUE
}
