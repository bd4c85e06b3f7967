package dev.sluice.json.internal.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the encoding from the first bytes: by a byte order mark, or else by where the zeros are
 * around the first character, which in JSON is ASCII (RFC 4627 section 3).
 */
final class CharsetDetector {
  /** An encoding, and the length of the byte order mark that it starts with. */
  record Verdict(Charset charset, int markLength) {}

  /** The bytes that an input starts with, where {@code x} is any byte but zero. */
  private record Signature(String pattern, Charset charset) {
    boolean isMark() {
      return pattern.indexOf('x') < 0;
    }

    boolean fitsSoFar(ByteBuffer head) {
      for (int i = 0; i < Math.min(pattern.length(), head.position()); i++) {
        int b = head.get(i) & 0xFF;
        if (pattern.charAt(i) == 'x' ? b == 0 : b != pattern.charAt(i)) {
          return false;
        }
      }
      return true;
    }
  }

  private static final Charset UTF_32 = Charset.forName("UTF-32");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  /** Where one starts like another, the longer comes first. */
  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("\357\273\277", UTF_8),
          new Signature("\377\376\0\0", UTF_32LE),
          new Signature("\377\376", UTF_16LE),
          new Signature("\376\377", UTF_16BE),
          new Signature("\0\0\376\377", UTF_32BE),
          new Signature("\0\0\0x", UTF_32BE),
          new Signature("x\0\0\0", UTF_32LE),
          new Signature("x\0", UTF_16LE),
          new Signature("\0x", UTF_16BE));

  private CharsetDetector() {}

  /**
   * Judges the bytes before {@code head}'s position, or returns null if it takes more. A mark
   * overrules the charset that was named.
   */
  static @Nullable Verdict detect(ByteBuffer head, boolean ended, Charset named) {
    boolean byZeros = named.equals(UTF_8) || named.equals(UTF_16) || named.equals(UTF_32);
    for (Signature signature : SIGNATURES) {
      if ((byZeros || signature.isMark()) && signature.fitsSoFar(head)) {
        int length = signature.pattern.length();
        if (head.position() >= length) {
          return new Verdict(signature.charset, signature.isMark() ? length : 0);
        } else if (!ended) {
          return null;
        }
      }
    }
    return new Verdict(
        named.equals(UTF_16) ? UTF_16BE : named.equals(UTF_32) ? UTF_32BE : named, 0);
  }
}
