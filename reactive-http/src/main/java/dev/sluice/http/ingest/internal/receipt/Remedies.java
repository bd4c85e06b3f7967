package dev.sluice.http.ingest.internal.receipt;

import dev.sluice.json.remedy.Remedy;
import java.util.function.Function;

/**
 * Words each remedy in terms of what a sender can change, or must ask the server's operator for.
 */
public final class Remedies {
  private Remedies() {}

  public static String forSender(Remedy remedy) {
    return switch (remedy) {
      case ALLOW_COMMENTS,
          ALLOW_TRAILING_COMMAS,
          ALLOW_SINGLE_QUOTES,
          ALLOW_UNQUOTED_NAMES,
          ALLOW_NON_FINITE,
          ALLOW_RADIX,
          ALLOW_JSON5,
          ALLOW_CONTROL_CHARACTERS ->
          "the server reads this only with --allow " + remedy.setting();
      case ALLOW_LINE_BREAK, ESCAPE_LINE_BREAK -> Remedy.ESCAPE_LINE_BREAK.advice();
      case RAISE_MAX_DEPTH,
          RAISE_MAX_NUMBER_LENGTH,
          RAISE_MAX_NAME_LENGTH,
          RAISE_MAX_STRING_LENGTH,
          RAISE_MAX_RECORD_LENGTH ->
          "the limit is the server's --" + remedy.setting();
      case NAME_CHARSET ->
          "name the charset, as in Content-Type: application/json; charset=windows-1252";
      case KEEP_NUMBERS_RAW -> remedy.advice();
      case FRAME_AS_SEQUENCE -> "add ?framing=sequence";
      case FRAME_SEVERAL_VALUES -> "for several values, add ?framing=sequence or ?framing=lines";
      case FRAME_SEVERAL_VALUES_A_LINE -> "for several values on a line, add ?framing=sequence";
      case FRAME_VALUES_ACROSS_LINES -> "if values span lines, add ?framing=sequence";
      case FRAME_ARRAY_ACROSS_LINES ->
          "for an array that spans lines, add ?framing=single&select=$[*]";
      case DECOMPRESS -> "if the body is compressed, name its coding in Content-Encoding";
      case REMOVE_CODE_FENCE -> "remove the Markdown code fence, or add ?framing=embedded";
    };
  }

  /** A sender of bare lines, or in another system's protocol, has no parameters to change. */
  public static String forSocket(Remedy remedy) {
    return switch (remedy) {
      case NAME_CHARSET -> "send UTF-8";
      case FRAME_AS_SEQUENCE,
          FRAME_SEVERAL_VALUES,
          FRAME_SEVERAL_VALUES_A_LINE,
          FRAME_VALUES_ACROSS_LINES,
          FRAME_ARRAY_ACROSS_LINES,
          REMOVE_CODE_FENCE ->
          "send each record as one JSON value on a line of its own";
      case DECOMPRESS -> "send it uncompressed";
      default -> forSender(remedy);
    };
  }

  /** For when the sink takes less than the options allow, so that raising them would not help. */
  public static Function<Remedy, String> blamingSink(Function<Remedy, String> advice) {
    return remedy ->
        remedy == Remedy.RAISE_MAX_RECORD_LENGTH
            ? "the limit is the sink's, which for Kafka is max.request.size"
            : advice.apply(remedy);
  }

  public static String append(String cause, String advice) {
    return advice.isEmpty() ? cause : cause + "; " + advice;
  }
}
