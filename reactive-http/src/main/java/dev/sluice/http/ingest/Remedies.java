package dev.sluice.http.ingest;

import dev.sluice.json.JsonExtension;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The tokenizer ends a message with what to change in its options. This puts that in terms of what
 * a sender can change, or must ask the server's operator for.
 */
final class Remedies {
  private static final String RECORD_LIMIT = "the limit is max-record-length";

  /** What replaces each ending. The first that fits is used. */
  private static final Map<String, String> ENDINGS = new LinkedHashMap<>();

  static {
    for (JsonExtension extension : JsonExtension.values()) {
      ENDINGS.put(
          "allow " + extension + " to read this",
          "the server reads this only with --allow " + extension);
    }
    for (String limit :
        List.of("depth", "number-length", "name-length", "string-length", "record-length")) {
      ENDINGS.put("the limit is max-" + limit, "the limit is the server's --max-" + limit);
    }
    ENDINGS.put(
        "set charset to the one they are in, such as windows-1252",
        "name the charset, as in Content-Type: application/json; charset=windows-1252");
    ENDINGS.put("set framing to sequence", "add ?framing=sequence");
    ENDINGS.put("set framing to sequence or lines", "add ?framing=sequence or ?framing=lines");
    append(
        "a value or ']' but found the end of the line",
        "for an array that spans lines, add ?framing=single&select=$[*]");
    append("found the end of the line", "if values span lines, add ?framing=sequence");
    append("a value but found U+001F", "if the body is gzip, add Content-Encoding: gzip");
    append("a value but found '`'", "remove the Markdown code fence");
  }

  private Remedies() {}

  private static void append(String ending, String remedy) {
    ENDINGS.put(ending, ending + "; " + remedy);
  }

  static String forSender(String reason) {
    for (Map.Entry<String, String> rule : ENDINGS.entrySet()) {
      if (reason.endsWith(rule.getKey())) {
        return reason.substring(0, reason.length() - rule.getKey().length()) + rule.getValue();
      }
    }
    return reason;
  }

  /** For when the sink takes less than the options allow, so that raising them would not help. */
  static String blamingSink(String reason) {
    return reason.replace(
        RECORD_LIMIT, "the limit is the sink's, which for Kafka is max.request.size");
  }
}
