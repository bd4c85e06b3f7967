package dev.sluice.json.internal.rewrite;

import dev.sluice.json.internal.error.Excerpt;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a string's text as it arrives, in either alphabet of RFC 4648. Padding may be left out,
 * and white space is passed over. The JDK's decoders can do neither a part at a time without
 * blocking.
 */
public final class Base64Extractor {
  private static final String ALPHABET =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
  private static final byte[] SEXTETS = new byte[128];

  static {
    Arrays.fill(SEXTETS, (byte) -1);
    for (int i = 0; i < 64; i++) {
      SEXTETS[(ALPHABET + "+/").charAt(i)] = (byte) i;
      SEXTETS[(ALPHABET + "-_").charAt(i)] = (byte) i;
    }
  }

  private final StringExtractor string;
  private long characters;
  private int bits;

  /**
   * How many of the last bits are not in a byte yet: 0, 6, 4 or 2, by the place in a group of four.
   */
  private int spare;

  private int padding;
  private @Nullable RuntimeException failure;

  public Base64Extractor(StringExtractor string) {
    this.string = string;
  }

  /** Returns more of the bytes, or null if the input fed so far has no more. */
  public @Nullable ByteBuffer poll() {
    for (String text; failure == null && (text = string.poll()) != null; ) {
      ByteBuffer bytes = decode(text);
      if (bytes.hasRemaining()) {
        return bytes;
      }
    }
    if (failure == null
        && string.isFinished()
        && (spare == 6 || (padding > 0 && padding != spare / 2))) {
      failure = string.error("base64", "a last group that is cut short");
    }
    if (failure != null) {
      throw failure;
    }
    return null;
  }

  private ByteBuffer decode(String text) {
    byte[] bytes = new byte[text.length() - text.length() / 4];
    int size = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      int sextet = c < SEXTETS.length ? SEXTETS[c] : -1;
      if (sextet >= 0 && padding == 0) {
        bits = bits << 6 | sextet;
        spare += 6;
        if (spare >= 8) {
          spare -= 8;
          bytes[size++] = (byte) (bits >> spare);
        }
      } else if (c == '=' && spare != 6 && padding < spare / 2) {
        padding++;
      } else if (" \t\r\n".indexOf(c) < 0) {
        failure =
            string.error(
                "base64",
                Excerpt.ofCharacter(text.codePointAt(at))
                    + " as character "
                    + (characters + at + 1));
        break;
      }
    }
    characters += text.length();
    return ByteBuffer.wrap(bytes, 0, size).slice();
  }
}
