package dev.sluice.demo;

import dev.sluice.json.remedy.Remedy;

/** Words each remedy in terms of the command's flags. */
final class Remedies {
  private Remedies() {}

  static String withFlags(Remedy remedy) {
    return switch (remedy) {
      case ALLOW_COMMENTS,
          ALLOW_TRAILING_COMMAS,
          ALLOW_SINGLE_QUOTES,
          ALLOW_UNQUOTED_NAMES,
          ALLOW_NON_FINITE,
          ALLOW_RADIX,
          ALLOW_JSON5,
          ALLOW_CONTROL_CHARACTERS ->
          "give --allow " + remedy.setting() + " to read this";
      case ALLOW_LINE_BREAK ->
          Remedy.ESCAPE_LINE_BREAK.advice() + ", or give --allow " + remedy.setting();
      case ESCAPE_LINE_BREAK -> remedy.advice();
      case RAISE_MAX_DEPTH,
          RAISE_MAX_NUMBER_LENGTH,
          RAISE_MAX_NAME_LENGTH,
          RAISE_MAX_STRING_LENGTH,
          RAISE_MAX_RECORD_LENGTH ->
          "the limit is --" + remedy.setting();
      case NAME_CHARSET -> "name the charset, as in --charset windows-1252";
      case KEEP_NUMBERS_RAW -> "give --numbers raw to read it unconverted";
      case FRAME_AS_SEQUENCE -> "give --framing sequence";
      case FRAME_SEVERAL_VALUES -> "for several values, give --framing sequence or lines";
      case FRAME_SEVERAL_VALUES_A_LINE -> "for several values on a line, give --framing sequence";
      case FRAME_VALUES_ACROSS_LINES -> "if values span lines, give --framing sequence";
      case FRAME_ARRAY_ACROSS_LINES ->
          "for an array that spans lines, name the file .json or give --framing single";
      case DECOMPRESS -> ""; // The command detects gzip itself.
      case REMOVE_CODE_FENCE -> "remove the Markdown code fence, or give --framing embedded";
    };
  }
}
