package dev.sluice.json.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sluice.json.Chunks;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonToken;
import dev.sluice.json.NumberMode;
import dev.sluice.json.RandomJson;
import dev.sluice.json.Transcript;
import dev.sluice.json.number.Radix;
import dev.sluice.json.number.Radix.Overflow;
import dev.sluice.json.number.Radix.Width;
import java.math.BigInteger;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Radix text is parsed, tokenized and formatted as {@link BigInteger} would have it. */
final class RadixTarget implements Target {
  private static final int CHOICES = 3;
  private static final JsonOptions OPTIONS =
      JsonOptions.defaults()
          .allow(JsonExtension.RADIX)
          .numbers(NumberMode.RAW)
          .maxNumberLength(1 << 20);

  private record Base(Radix radix, int value, Pattern text) {
    Base(Radix radix, int value, String prefix, String digits) {
      this(radix, value, Pattern.compile("(?i)([-+]?)(" + prefix + ")?_*+([" + digits + "_]+)"));
    }
  }

  private static final Base[] BASES = {
    new Base(Radix.BINARY, 2, "0b", "01"),
    new Base(Radix.OCTAL, 8, "0o", "0-7"),
    new Base(Radix.HEX, 16, "0x|#", "0-9a-f")
  };

  @Override
  public void check(byte[] input) {
    Choices choices = new Choices(input, CHOICES);
    Base base = choices.among(BASES);
    String text = new String(choices.text(), UTF_8);
    Matcher parts = base.text.matcher(text);
    if (!parts.matches()) {
      assertThrows(NumberFormatException.class, () -> base.radix.parse(text));
      return;
    }
    BigInteger value = new BigInteger(parts.group(1) + parts.group(3).replace("_", ""), base.value);
    assertThat(base.radix.parse(text)).isEqualTo(value);
    checkWidth(base.radix, text, choices.among(Width.values()), value);
    checkFormat(base, value.longValue(), 1 + choices.number() % 70);
    if (parts.group(2) != null && !parts.group(2).equals("#")) {
      String decimal = (text.startsWith("-") ? "-" : "") + value.abs();
      assertThat(Transcript.tokens(Chunks.marked(text), OPTIONS).items())
          .containsExactly(new JsonToken.RawNumber(decimal));
    }
  }

  private static void checkWidth(Radix radix, String text, Width width, BigInteger value) {
    BigInteger count = BigInteger.TWO.pow(Integer.parseInt(width.name().replaceAll("\\D", "")));
    BigInteger min = width.name().startsWith("U") ? BigInteger.ZERO : count.shiftRight(1).negate();
    BigInteger wrapped = value.subtract(min).mod(count).add(min);
    assertThat(radix.parse(text, width, Overflow.KEEP_LOW_BITS)).isEqualTo(wrapped.longValue());
    if (wrapped.equals(value)) {
      assertThat(radix.parse(text, width)).isEqualTo(value.longValue());
    } else {
      assertThrows(ArithmeticException.class, () -> radix.parse(text, width));
    }
  }

  private static void checkFormat(Base base, long value, int digits) {
    BigInteger count = BigInteger.valueOf(base.value).pow(digits);
    String low = base.radix.format(value, digits, Overflow.KEEP_LOW_BITS);
    assertThat(low).hasSize(digits).matches("[0-9a-f]+");
    assertThat(new BigInteger(low, base.value))
        .isEqualTo(new BigInteger(Long.toUnsignedString(value)).mod(count));
    BigInteger exact = BigInteger.valueOf(value);
    if (exact.compareTo(count) < 0 && exact.compareTo(count.shiftRight(1).negate()) >= 0) {
      assertThat(base.radix.format(value, digits)).isEqualTo(low);
    } else {
      assertThrows(ArithmeticException.class, () -> base.radix.format(value, digits));
    }
  }

  @Override
  public byte[] sample(Random random) {
    RandomJson json = new RandomJson(random);
    int base = random.nextInt(BASES.length);
    BigInteger edge = BigInteger.TWO.pow(json.pick(7, 8, 15, 16, 31, 32, 63, 64));
    BigInteger value =
        json.pick(edge, edge.subtract(BigInteger.ONE), new BigInteger(random.nextInt(99), random));
    String text =
        json.pick("", "", "-", "+")
            + json.pick("", "#", "0" + "box".charAt(base), "0" + "BOX".charAt(base))
            + json.pick("", "", "_", "00")
            + value.toString(BASES[base].value);
    byte[] bytes = text.getBytes(UTF_8);
    byte[] input = Choices.before(json.pick(bytes, bytes, json.damage(bytes)), CHOICES, random);
    input[0] = (byte) base;
    return input;
  }
}
