package dev.sluice.json.internal.value;

import dev.sluice.json.internal.input.Utf8;
import dev.sluice.json.internal.input.Words;

/** Checks the inside of a string (RFC 8259 section 7) without decoding it. */
public final class StringValidator {
  /** How many continuation bytes the last call passed. */
  public int continuations;

  /** Passes every whole, valid character and escape that ends by {@code stop}, up to a quote. */
  public int validate(byte[] bytes, int at, int stop) {
    int count = 0;
    while (at < stop) {
      int b = bytes[at];
      int length;
      if (b == '\\') {
        length = Escapes.length(bytes, at);
      } else if (b >= 0) {
        length = b == '"' ? 0 : Words.endOfPlainText(bytes, at, stop) - at;
      } else if ((length = Utf8.endOfThreeByteSequences(bytes, at, stop) - at) > 0) {
        count += length / 3 * 2;
      } else if (at + 8 <= stop
          && (length = Words.lengthOfAlphabeticText(Words.read(bytes, at))) > 0) {
        count += Words.countTwoByteLeads(Words.read(bytes, at), length);
      } else if ((length = Utf8.sequenceLength(bytes, at, stop)) > 0) {
        count += length - 1;
      }
      if (length <= 0 || length > stop - at) {
        break;
      }
      at += length;
    }
    continuations = count;
    return at;
  }
}
