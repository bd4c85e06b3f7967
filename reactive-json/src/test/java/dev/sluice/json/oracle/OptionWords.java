package dev.sluice.json.oracle;

import dev.sluice.json.BadRecord;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.NumberMode;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Options as text, such as {@code framing=LINES maxDepth=5 rawStrings}. Text can pass between the
 * two builds, and can be printed.
 */
public final class OptionWords {
  // Listed, not taken from the enum, because the release cannot know of later ones.
  private static final List<String> EXTENSIONS =
      List.of(
          "COMMENTS",
          "TRAILING_COMMAS",
          "SINGLE_QUOTES",
          "UNQUOTED_NAMES",
          "NON_FINITE",
          "RADIX",
          "JSON5");
  private static final List<String> LIMITS =
      List.of("maxDepth", "maxNumberLength", "maxNameLength", "maxStringLength", "maxRecordLength");

  private OptionWords() {}

  /** The handler is used if the words include {@code skipBadRecords}. */
  public static JsonOptions parse(String words, Consumer<BadRecord> handler) {
    JsonOptions options = JsonOptions.defaults();
    for (String word : words.split(" ", -1)) {
      String[] parts = word.split("=", 2);
      String value = parts[parts.length - 1];
      options =
          switch (parts[0]) {
            case "" -> options;
            case "framing" -> options.framing(Framing.valueOf(value));
            case "allow" -> options.allow(JsonExtension.valueOf(value));
            case "numbers" -> options.numbers(NumberMode.valueOf(value));
            case "charset" -> options.charset(Charset.forName(value));
            case "stringParts" -> options.stringParts(Integer.parseInt(value));
            case "rawStrings" -> options.rawStrings();
            case "refuseDuplicateNames" -> options.refuseDuplicateNames();
            case "skipBadRecords" -> options.skipBadRecords(handler);
            case "maxDepth" -> options.maxDepth(Integer.parseInt(value));
            case "maxNumberLength" -> options.maxNumberLength(Integer.parseInt(value));
            case "maxNameLength" -> options.maxNameLength(Integer.parseInt(value));
            case "maxStringLength" -> options.maxStringLength(Integer.parseInt(value));
            case "maxRecordLength" -> options.maxRecordLength(Integer.parseInt(value));
            default -> throw new IllegalArgumentException("unknown option " + word);
          };
    }
    return options;
  }

  /** Extensions and modes, each word after a space. A third are the defaults. */
  static String modes(Random random) {
    if (random.nextInt(3) == 0) {
      return "";
    }
    StringBuilder words = new StringBuilder();
    if (random.nextInt(3) == 0) {
      EXTENSIONS.forEach(name -> words.append(random.nextInt(3) == 0 ? " allow=" + name : ""));
    }
    words.append(" numbers=").append(List.of("NATIVE", "EXACT", "RAW").get(random.nextInt(3)));
    switch (random.nextInt(5)) {
      case 0 -> words.append(" rawStrings");
      case 1 ->
          words.append(" stringParts=" + (4 + random.nextInt(random.nextBoolean() ? 16 : 9000)));
      default -> {}
    }
    return words + (random.nextInt(4) == 0 ? " refuseDuplicateNames" : "");
  }

  /** Limits that short texts often pass, each word after a space. */
  static String tightLimits(Random random) {
    StringBuilder words = new StringBuilder();
    for (String limit : LIMITS) {
      if (random.nextInt(3) == 0) {
        int most = limit.equals("maxDepth") ? 6 : limit.equals("maxRecordLength") ? 300 : 48;
        words.append(' ').append(limit).append('=').append(1 + random.nextInt(most));
      }
    }
    return words.toString();
  }
}
