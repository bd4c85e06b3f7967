package dev.sluice.json;

import java.util.Locale;

/**
 * A departure from RFC 8259 that {@link JsonOptions#allow} can switch on. Later versions may add
 * more.
 */
public enum JsonExtension {
  /** Line and block comments, as in Java. In {@link Framing#LINES} none may span lines. */
  COMMENTS,
  /** A comma after an array's last element or an object's last member. */
  TRAILING_COMMAS,
  /** Names and strings between single quotes. */
  SINGLE_QUOTES,
  /** Names without quotes, where they are ECMAScript identifiers. */
  UNQUOTED_NAMES,
  /** {@code NaN}, {@code Infinity} and {@code inf}, in any case and with any sign. */
  NON_FINITE,
  /** Integers after {@code 0x}, {@code 0o} or {@code 0b}, with underscores among their digits. */
  RADIX,
  /**
   * All of the above, and the rest of JSON5: a leading plus, a point with digits on one side only,
   * more escapes, line continuations and more white space.
   */
  JSON5,
  /**
   * Control characters written as they are in names and strings, such as a tab or a line break. In
   * {@link Framing#LINES} a line break still ends the line.
   */
  CONTROL_CHARACTERS;

  /** Returns the name that messages and the command line use, such as {@code trailing-commas}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
