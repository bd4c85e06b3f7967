package dev.sluice.json.internal.value;

import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.tape.Kind;

/** Recognises {@code true}, {@code false} and {@code null}, and what may end a bare value. */
public final class Literals {
  /** As a kind: the bytes are none of the three. */
  public static final int NONE = Kind.NEED_INPUT;

  private static final long TRUE = Words.of("true");
  private static final long FALSE = Words.of("false");
  private static final long NULL = Words.of("null");
  private static final boolean[] DELIMITERS = new boolean[256];

  static {
    " \t\r\n,:[]{}\"".chars().forEach(c -> DELIMITERS[c] = true);
  }

  private Literals() {}

  /** The kind of the literal that the bytes at {@code at} begin with. */
  public static int kindAt(byte[] bytes, int at) {
    long word = Words.read(bytes, at);
    if (Words.first(4, word) == NULL) {
      return Kind.NULL;
    }
    if (Words.first(5, word) == FALSE) {
      return Kind.FALSE;
    }
    return Words.first(4, word) == TRUE ? Kind.TRUE : NONE;
  }

  public static int length(int kind) {
    return kind == Kind.FALSE ? 5 : 4;
  }

  /** Whether {@code b} may follow a number. */
  public static boolean isDelimiter(int b) {
    return DELIMITERS[b & 0xFF];
  }
}
