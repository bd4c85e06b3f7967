package dev.sluice.json;

/**
 * How a {@link JsonWriter} lays out what it writes. A format is immutable.
 *
 * <pre>{@code
 * JsonWriter writer = JsonWriter.create(JsonFormat.array().indented());
 * }</pre>
 */
public final class JsonFormat {
  enum TopLevel {
    ONE_VALUE,
    LINES,
    ARRAY
  }

  final TopLevel topLevel;
  final boolean indented;
  final boolean nonFinite;

  private JsonFormat(TopLevel topLevel, boolean indented, boolean nonFinite) {
    this.topLevel = topLevel;
    this.indented = indented;
    this.nonFinite = nonFinite;
  }

  /** Returns the format for exactly one value, with no white space. */
  public static JsonFormat compact() {
    return new JsonFormat(TopLevel.ONE_VALUE, /* indented= */ false, /* nonFinite= */ false);
  }

  /** Returns the format for exactly one value, indented by two spaces a level. */
  public static JsonFormat pretty() {
    return compact().indented();
  }

  /** Returns the format for any number of values, each followed by a line feed. */
  public static JsonFormat lines() {
    return new JsonFormat(TopLevel.LINES, /* indented= */ false, /* nonFinite= */ false);
  }

  /** Returns the format for any number of values, as the elements of one array. */
  public static JsonFormat array() {
    return new JsonFormat(TopLevel.ARRAY, /* indented= */ false, /* nonFinite= */ false);
  }

  /** Returns this format with each member and element on a line of its own. */
  public JsonFormat indented() {
    return new JsonFormat(topLevel, /* indented= */ true, nonFinite);
  }

  /**
   * Returns this format, but writing {@code NaN}, {@code Infinity} and {@code -Infinity} instead of
   * refusing them. They are not JSON: reading them takes {@link JsonExtension#NON_FINITE}.
   */
  public JsonFormat allowNonFinite() {
    return new JsonFormat(topLevel, indented, /* nonFinite= */ true);
  }
}
