package dev.sluice.json.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonToken;
import dev.sluice.json.NumberMode;
import dev.sluice.json.Transcript;
import dev.sluice.json.oracle.OptionWords;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/**
 * What one input of the fuzzer stands for: a text, the options to read it with, and how to cut it.
 */
final class Scenario {
  static final int CHOICES = 16;
  static final int FRAMING_CHOICE = 0;
  static final int EXTENSIONS_CHOICE = 1;
  static final int PADDING_CHOICE = 14;
  static final byte JSON5 = 127;
  static final byte ALL_BUT_JSON5 = 63;

  static final Framing[] FRAMINGS = Framing.values();

  private static final Charset[] CHARSETS =
      Stream.of(
              "UTF-8",
              "UTF-16",
              "UTF-16LE",
              "UTF-16BE",
              "UTF-32",
              "UTF-32LE",
              "UTF-32BE",
              "windows-1252",
              "IBM037",
              "Shift_JIS",
              "GB18030",
              "ISO-2022-JP")
          .map(Charset::forName)
          .toArray(Charset[]::new);

  /** With its {@link Padding}, if it has any. */
  final byte[] text;

  final Framing framing;
  final JsonOptions options;

  /** The options as {@link OptionWords} spells them. */
  final String optionWords;

  /** Another charset, for the checks that want one. */
  final Charset charset;

  /** What {@link #options} make of the text in one piece. All else is compared with this. */
  final Transcript tokens;

  private final int seed;

  Scenario(byte[] input) {
    Choices choices = new Choices(input, CHOICES);
    framing = choices.among(FRAMINGS);
    optionWords = "framing=" + framing.name() + modes(choices) + limits(choices);
    options = OptionWords.parse(optionWords, bad -> {});
    charset = choices.among(CHARSETS);
    seed = choices.number();
    text = Padding.of(choices.number()).around(choices.text(), choices.number(), framing);
    tokens = read(options);
  }

  private static String modes(Choices choices) {
    StringBuilder words = new StringBuilder();
    int extensions = choices.number();
    JsonExtension[] all = JsonExtension.values();
    for (int i = 0; i < all.length && extensions < 128; i++) {
      words.append((extensions >> i & 1) != 0 ? " allow=" + all[i].name() : "");
    }
    words.append(
        extensions >= 224
            ? " allow=CONTROL_CHARACTERS" + (extensions % 2 == 0 ? "" : " allow=JSON5")
            : "");
    words.append(" numbers=").append(choices.among(NumberMode.values()).name());
    String parts = " stringParts=" + (4 + choices.number() % 16);
    words.append(choices.among("", "", " rawStrings", parts));
    return words + choices.among("", "", " refuseDuplicateNames");
  }

  private static String limits(Choices choices) {
    int recordUnit = choices.among(1, 8);
    return sometimes(choices, "maxDepth", 1)
        + sometimes(choices, "maxNumberLength", 1)
        + sometimes(choices, "maxNameLength", 1)
        + sometimes(choices, "maxStringLength", 1)
        + sometimes(choices, "maxRecordLength", recordUnit);
  }

  private static String sometimes(Choices choices, String name, int unit) {
    int limit = choices.number();
    return limit >= 1 && limit <= 48 ? " " + name + "=" + limit * unit : "";
  }

  /** The text in one piece, under other options. */
  Transcript read(JsonOptions other) {
    return Transcript.tokens(Chunks.whole(text), other);
  }

  /** The same numbers on each call. */
  Random random() {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  List<ByteBuffer> cut(byte[] bytes) {
    List<List<ByteBuffer>> ways = Chunks.variously(bytes, random());
    return ways.get(1 + seed % (ways.size() - 1));
  }

  /** Whether the text's first bytes leave it to be read as UTF-8. */
  boolean looksLikeUtf8() {
    return text.length < 2 || (text[0] != 0 && text[1] != 0 && (text[0] & 0xFE) != 0xFE);
  }

  /** The text, if it is UTF-8 throughout. */
  Optional<String> string() {
    String string = new String(text, UTF_8);
    return looksLikeUtf8() && Arrays.equals(string.getBytes(UTF_8), text)
        ? Optional.of(string)
        : Optional.empty();
  }

  /** Options do not tell, so this reads a string. */
  boolean hasStringParts() {
    return Transcript.tokens(Chunks.marked("\"\""), options.framing(Framing.SINGLE)).items().get(0)
        instanceof JsonToken.StringPart;
  }

  /** The strict defaults, with this framing and number mode. */
  JsonOptions plainOptions() {
    return JsonOptions.defaults().framing(framing).numbers(options.numbers());
  }
}
