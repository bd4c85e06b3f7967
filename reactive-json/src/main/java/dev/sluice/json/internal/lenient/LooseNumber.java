package dev.sluice.json.internal.lenient;

import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.scan.Extension;
import dev.sluice.json.number.Radix;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number that only an extension allows.
 *
 * @param spelling the same value as JSON writes it, or as {@link Double#toString} writes one that
 *     is not finite
 */
public record LooseNumber(Extension extension, String spelling) {
  private static final Pattern NON_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");
  private static final Pattern RADIX =
      Pattern.compile("(?i)[-+]?0(?:(x_*[0-9a-f][0-9a-f_]*)|(o_*[0-7][0-7_]*)|b_*[01][01_]*)");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?=\\.?[0-9])(0|[1-9][0-9]*+)?(?:\\.([0-9]*+))?([eE][-+]?[0-9]++)?");

  /** Recognises a word that is not a number in RFC 8259. */
  public static @Nullable LooseNumber of(String word) {
    String sign = word.startsWith("-") ? "-" : "";
    Matcher match = NON_FINITE.matcher(word);
    if (match.matches()) {
      boolean nan = match.group(1).equalsIgnoreCase("nan");
      return new LooseNumber(Extension.NON_FINITE, nan ? "NaN" : sign + "Infinity");
    }
    if (match.usePattern(RADIX).matches()) {
      Radix radix =
          match.group(1) != null ? Radix.HEX : match.group(2) != null ? Radix.OCTAL : Radix.BINARY;
      BigInteger value = radix.parse(word);
      return new LooseNumber(Extension.RADIX, sign + value.abs());
    }
    if (match.usePattern(DECIMAL).matches()) {
      String whole = match.group(1) == null ? "0" : match.group(1);
      String fraction = match.group(2);
      String exponent = match.group(3) == null ? "" : match.group(3);
      // "5." is a real number whose scale is 0, and so is "5e0".
      String tail =
          fraction == null || !fraction.isEmpty()
              ? (fraction == null ? "" : "." + fraction) + exponent
              : exponent.isEmpty() ? "e0" : exponent;
      String spelling = sign + whole + tail;
      return spelling.equals(word) ? null : new LooseNumber(Extension.JSON5, spelling);
    }
    return null;
  }

  /** The spelling, padded as a window is. */
  public byte[] bytes() {
    byte[] ascii = spelling.getBytes(StandardCharsets.US_ASCII);
    return Arrays.copyOf(ascii, ascii.length + Window.PADDING);
  }

  public boolean isFinite() {
    return extension != Extension.NON_FINITE;
  }
}
