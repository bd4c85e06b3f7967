package dev.sluice.json.internal.resume;

/** What becomes of a string value's bytes. A name's are always kept. */
public enum StringUse {
  /** They stay in the window until the next token. */
  KEEP,
  /** They leave in parts. */
  PARTS,
  /** They stay if the string is whole, and otherwise leave in parts as they arrive. */
  AS_THEY_ARRIVE,
  /** They are dropped once they are checked. */
  DROP;

  boolean makesParts() {
    return this == PARTS || this == AS_THEY_ARRIVE;
  }
}
