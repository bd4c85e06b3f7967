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
  LINES,
  /**
   * Server-sent events ({@code text/event-stream}): the data of each event is one value. {@code
   * [DONE]} and events without data give none. Records come once their event has ended, and know
   * its {@link JsonRecord#eventType() type} and {@link JsonRecord#eventId() id}.
   */
  EVENTS,
  /**
   * The objects and arrays amid prose or Markdown. {@code <think>} blocks, fences of other
   * languages and brackets that do not clearly begin JSON are passed over. Text without any JSON is
   * an error.
   */
  EMBEDDED
}
