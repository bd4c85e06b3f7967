package dev.sluice.json.internal.frame;

/** What a framing wraps its values in, where that is not JSON at all. */
interface Envelope {
  /**
   * Passes all of it that is at the position, up to JSON or the input's end. False means: more
   * input.
   */
  boolean skip();
}
