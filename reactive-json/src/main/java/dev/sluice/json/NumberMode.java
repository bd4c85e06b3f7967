package dev.sluice.json;

/** Which kinds of token numbers become. Later versions may add more modes. */
public enum NumberMode {
  /**
   * {@link JsonKind#LONG} and {@link JsonKind#DOUBLE}, or {@link JsonKind#BIG_INTEGER} and {@link
   * JsonKind#DECIMAL} for what lies beyond their range.
   */
  NATIVE,
  /** As {@link #NATIVE}, but every fraction or exponent is a {@link JsonKind#DECIMAL}. */
  EXACT,
  /** Always {@link JsonKind#RAW_NUMBER}. */
  RAW
}
