package dev.sluice.json.fuzz;

import java.util.Arrays;
import java.util.Random;

/** An input whose first bytes each make one choice, and whose other bytes are the text to read. */
final class Choices {
  private final byte[] head;
  private final byte[] text;
  private int next;

  Choices(byte[] input, int count) {
    head = Arrays.copyOf(input, count);
    text = Arrays.copyOfRange(input, Math.min(count, input.length), input.length);
  }

  /** Puts {@code count} random choices before {@code text}. */
  static byte[] before(byte[] text, int count, Random random) {
    byte[] input = new byte[count + text.length];
    random.nextBytes(input);
    System.arraycopy(text, 0, input, count, text.length);
    return input;
  }

  byte[] text() {
    return text;
  }

  /** A number from 0 to 255. */
  int number() {
    return head[next++] & 0xFF;
  }

  @SafeVarargs
  final <T> T among(T... choices) {
    return choices[number() % choices.length];
  }
}
