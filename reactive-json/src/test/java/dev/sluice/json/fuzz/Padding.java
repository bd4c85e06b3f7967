package dev.sluice.json.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.json.Framing;

/**
 * Ways to put a short text hundreds of tokens into an input. The tokenizer scans about 512 tokens
 * at a time, and the amount moves the end of such a run through the text a token at a time.
 */
enum Padding {
  NONE,
  /** As the last element of a long array. */
  ELEMENTS,
  /** After many top-level values, or in {@code SINGLE} framing as a long object's last member. */
  VALUES,
  /** Many times over. */
  REPEATS;

  private static final int LEAST_TOKENS = 300;
  private static final int REPEATED_BYTES = 3000;
  private static final String[] SCALARS = {"0", "\"a\"", "7", "\"\\t\"", "1.5", "null", "1", "2"};

  /** Padded inputs are slower, so only three choices in sixteen make one. */
  static Padding of(int choice) {
    Padding[] all = values();
    return choice % 16 < all.length ? all[choice % 16] : NONE;
  }

  /** The amount is from 0 to 255. */
  byte[] around(byte[] bytes, int amount, Framing framing) {
    String text = new String(bytes, ISO_8859_1);
    boolean single = framing == Framing.SINGLE;
    int tokens = LEAST_TOKENS + amount;
    String padded =
        switch (this) {
          case NONE -> text;
          case ELEMENTS -> "[" + elements(tokens) + text + "]";
          case VALUES ->
              single
                  ? "{\"pad\":[" + elements(tokens) + "0],\"a\":" + text + "}"
                  : ("[" + elements(29) + "0]\n").repeat(tokens / 32)
                      + "0\n".repeat(tokens % 32)
                      + text;
          case REPEATS -> {
            int times = Math.min(LEAST_TOKENS, REPEATED_BYTES / (text.length() + 1));
            yield single
                ? "[" + elements(amount) + (text + ",").repeat(times) + text + "]"
                : "[" + elements(amount) + "0]\n" + (text + "\n").repeat(times) + text;
          }
        };
    return padded.getBytes(ISO_8859_1);
  }

  private static String elements(int count) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append(SCALARS[i % SCALARS.length]).append(',');
    }
    return text.toString();
  }
}
