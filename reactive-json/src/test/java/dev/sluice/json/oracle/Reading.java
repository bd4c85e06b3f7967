package dev.sluice.json.oracle;

/** A script under way. It moves in small steps, so that others can run between any two. */
interface Reading {
  /** Returns false once there is no more to do. */
  boolean advance();
}
