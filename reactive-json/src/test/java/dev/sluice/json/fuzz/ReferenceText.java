package dev.sluice.json.fuzz;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.json.JsonMapper;

/**
 * A path's text, taken a regular expression at a time. In those, a space stands for any white
 * space.
 */
final class ReferenceText {
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final String ESCAPE =
      "\\\\(?:[bfnrt/\\\\]|u(?i:d[89ab]\\p{XDigit}{2})\\\\u(?i:d[c-f]\\p{XDigit}{2})"
          + "|u(?![dD][89a-fA-F])\\p{XDigit}{4})";
  private static final Pattern QUOTED =
      pattern("(['\"])((?:(?!\\1)[^\\\\\\x00-\\x1F]|\\\\\\1|" + ESCAPE + ")*+)\\1");
  private static final JsonMapper MAPPER = new JsonMapper();

  private final String text;
  private final Matcher matcher;
  int at;

  ReferenceText(String text) {
    this.text = text;
    this.matcher = QUOTED.matcher(text);
  }

  static Pattern pattern(String regex) {
    return Pattern.compile(regex.replace(" ", "[ \\t\\r\\n]*+"));
  }

  static void require(boolean holds) {
    if (!holds) {
      throw new Malformed();
    }
  }

  boolean isAtEnd() {
    return at == text.length();
  }

  boolean take(Pattern pattern) {
    boolean there = matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    at = there ? matcher.end() : at;
    return there;
  }

  /** A group of what was last taken. */
  String group(int group) {
    return matcher.group(group);
  }

  /** Takes a quoted string and returns its text, or else returns null. */
  String takeQuoted() {
    if (!take(QUOTED)) {
      return null;
    }
    // Between single quotes every single quote is escaped, and no double quote is.
    String json =
        group(1).equals("'") ? group(2).replace("\\'", "'").replace("\"", "\\\"") : group(2);
    return MAPPER.readValue('"' + json + '"', String.class);
  }
}
