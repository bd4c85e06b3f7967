package dev.sluice.json.internal.scan;

/** How top-level values are laid out: one alone, any number in any way, or one a line. */
public enum Layout {
  SINGLE,
  SEQUENCE,
  LINES
}
