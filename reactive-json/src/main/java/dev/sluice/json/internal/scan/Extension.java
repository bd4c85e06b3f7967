package dev.sluice.json.internal.scan;

import dev.sluice.json.remedy.Remedy;

/** A departure from RFC 8259, under the name that its public twin has. */
public enum Extension {
  COMMENTS(Remedy.ALLOW_COMMENTS),
  TRAILING_COMMAS(Remedy.ALLOW_TRAILING_COMMAS),
  SINGLE_QUOTES(Remedy.ALLOW_SINGLE_QUOTES),
  UNQUOTED_NAMES(Remedy.ALLOW_UNQUOTED_NAMES),
  NON_FINITE(Remedy.ALLOW_NON_FINITE),
  RADIX(Remedy.ALLOW_RADIX),
  JSON5(Remedy.ALLOW_JSON5),
  CONTROL_CHARACTERS(Remedy.ALLOW_CONTROL_CHARACTERS);

  public final Remedy remedy;

  Extension(Remedy remedy) {
    this.remedy = remedy;
  }

  public static boolean isQuote(int b) {
    return b == '"' || b == '\'';
  }

  /** Whether {@code c} can start an IdentifierName of ECMAScript 5.1, section 7.6. */
  public static boolean startsUnquotedName(int c) {
    return c == '$'
        || c == '_'
        || Character.isLetter(c)
        || Character.getType(c) == Character.LETTER_NUMBER;
  }

  /** Whether {@code c} is white space in JSON5 alone: the byte order mark is. */
  public static boolean isJson5Space(int c) {
    return c == 0x0B || c == '\f' || c == 0xFEFF || (c > ' ' && Character.isSpaceChar(c));
  }
}
