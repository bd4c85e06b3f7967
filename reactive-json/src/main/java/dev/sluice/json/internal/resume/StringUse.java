package dev.sluice.json.internal.resume;

/** What becomes of a string value's bytes. A name's are always kept. */
public enum StringUse {
  /** They stay in the window until the next token. */
  KEEP,
  /** They leave in parts. */
  PARTS,
  /** They are dropped once they are checked. */
  DROP
}
