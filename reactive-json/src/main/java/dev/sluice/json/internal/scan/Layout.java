package dev.sluice.json.internal.scan;

/** How top-level values are laid out, as the public framing of the same name says. */
public enum Layout {
  SINGLE,
  SEQUENCE,
  LINES,
  EVENTS,
  EMBEDDED;

  /** Whether a line's end means more than white space does. */
  public boolean goesByLines() {
    return this == LINES || this == EVENTS;
  }
}
