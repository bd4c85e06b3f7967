package dev.sluice.json.internal.tape;

/** Where a token's value is to be found. With its {@link Kind}, this makes up the token's code. */
public final class Form {
  /** Only in the input, from which it is worked out when asked for. */
  public static final int WRITTEN = 0;

  /** The same, for a token that may need an extension. */
  public static final int LENIENT = 1 << 5;

  /** In the input as it stands: ASCII between two quotes, with no escapes. */
  public static final int PLAIN = 2 << 5;

  /** In the token's value word: a long, a double's bits, or the key of a known name or string. */
  public static final int CONVERTED = 3 << 5;

  /** In the arena's bytes. The value word says where. */
  public static final int LATIN_1 = 4 << 5;

  /** In the arena's chars. The value word says where. */
  public static final int UTF_16 = 5 << 5;

  public static final int MASK = 7 << 5;

  private Form() {}
}
