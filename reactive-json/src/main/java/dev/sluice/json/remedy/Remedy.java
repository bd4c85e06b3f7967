package dev.sluice.json.remedy;

/**
 * A change to the options or to the input that would get past an error. It lets an application give
 * advice in its own terms, such as the name of a flag or a property.
 *
 * <pre>{@code
 * String message = error.message(remedy -> switch (remedy) {
 *   case RAISE_MAX_RECORD_LENGTH -> "raise orders.max-size";
 *   default -> remedy.advice();
 * });
 * }</pre>
 *
 * <p>Later versions may add more.
 */
public enum Remedy {
  /** Allow comments. */
  ALLOW_COMMENTS("comments"),
  /** Allow trailing commas. */
  ALLOW_TRAILING_COMMAS("trailing-commas"),
  /** Allow single quotes. */
  ALLOW_SINGLE_QUOTES("single-quotes"),
  /** Allow names without quotes. */
  ALLOW_UNQUOTED_NAMES("unquoted-names"),
  /** Allow NaN and the infinities. */
  ALLOW_NON_FINITE("non-finite"),
  /** Allow binary, octal and hex integers. */
  ALLOW_RADIX("radix"),
  /** Allow all of JSON5. */
  ALLOW_JSON5("json5"),
  /** Allow control characters in strings. */
  ALLOW_CONTROL_CHARACTERS("control-characters"),
  /** A string has a line break: escape it, or allow control characters. */
  ALLOW_LINE_BREAK("control-characters"),
  /** A string is open at the end of a line, in a framing of lines. */
  ESCAPE_LINE_BREAK(""),
  /** Raise the limit on nesting. */
  RAISE_MAX_DEPTH("max-depth"),
  /** Raise the limit on numbers. */
  RAISE_MAX_NUMBER_LENGTH("max-number-length"),
  /** Raise the limit on names. */
  RAISE_MAX_NAME_LENGTH("max-name-length"),
  /** Raise the limit on strings and comments. */
  RAISE_MAX_STRING_LENGTH("max-string-length"),
  /** Raise the limit on records. */
  RAISE_MAX_RECORD_LENGTH("max-record-length"),
  /** Name the charset that the bytes are in. */
  NAME_CHARSET("charset"),
  /** Read numbers without converting them. */
  KEEP_NUMBERS_RAW("numbers"),
  /** Input that was taken for lines has a value that spans several: frame it as a sequence. */
  FRAME_AS_SEQUENCE("framing"),
  /** A second value came where one was expected: frame the input as a sequence or as lines. */
  FRAME_SEVERAL_VALUES("framing"),
  /** A second value came on a line: frame the input as a sequence. */
  FRAME_SEVERAL_VALUES_A_LINE("framing"),
  /** A line ended inside a value: if values span lines, frame the input as a sequence. */
  FRAME_VALUES_ACROSS_LINES("framing"),
  /**
   * A line ended with an opening bracket: if the input is one array, frame it as a single value.
   */
  FRAME_ARRAY_ACROSS_LINES("framing"),
  /** A value starts as gzip does: decompress the input. */
  DECOMPRESS(""),
  /**
   * A value starts with a backtick: remove the Markdown code fence, or frame the input as embedded.
   */
  REMOVE_CODE_FENCE("");

  private final String setting;

  Remedy(String setting) {
    this.setting = setting;
  }

  /**
   * Returns the extension, limit or option to change, as messages and the command line name it:
   * {@code comments} or {@code max-depth}, say. It is empty if the input itself has to change.
   */
  public String setting() {
    return setting;
  }

  /** Returns the library's own words for this, which are empty where it is only a guess. */
  public String advice() {
    return switch (this) {
      case ALLOW_COMMENTS,
          ALLOW_TRAILING_COMMAS,
          ALLOW_SINGLE_QUOTES,
          ALLOW_UNQUOTED_NAMES,
          ALLOW_NON_FINITE,
          ALLOW_RADIX,
          ALLOW_JSON5,
          ALLOW_CONTROL_CHARACTERS ->
          "allow " + setting + " to read this";
      case ALLOW_LINE_BREAK -> "write a line break in a string as \\n, or allow " + setting;
      case ESCAPE_LINE_BREAK -> "write a line break in a string as \\n";
      case RAISE_MAX_DEPTH,
          RAISE_MAX_NUMBER_LENGTH,
          RAISE_MAX_NAME_LENGTH,
          RAISE_MAX_STRING_LENGTH,
          RAISE_MAX_RECORD_LENGTH ->
          "the limit is " + setting;
      case NAME_CHARSET -> "set charset to the one they are in, such as windows-1252";
      case KEEP_NUMBERS_RAW -> "set numbers to raw to read it unconverted";
      case FRAME_AS_SEQUENCE -> "set framing to sequence";
      case FRAME_SEVERAL_VALUES -> "for several values, set framing to sequence or lines";
      case FRAME_SEVERAL_VALUES_A_LINE -> "for several values on a line, set framing to sequence";
      case FRAME_VALUES_ACROSS_LINES, FRAME_ARRAY_ACROSS_LINES, DECOMPRESS, REMOVE_CODE_FENCE -> "";
    };
  }
}
