package dev.sluice.json;

/** How top-level values are laid out in the input. Later versions may add more ways. */
public enum Framing {
  /** Exactly one value. */
  SINGLE,
  /**
   * Any number of values, with or without white space between them where that is unambiguous. The
   * record separators of RFC 7464 are allowed between values.
   */
  SEQUENCE,
  /** One value a line. Blank lines are ignored, and the last line needs no line break. */
  LINES
}
