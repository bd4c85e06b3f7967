package dev.sluice.json.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.RandomJson;
import dev.sluice.json.Transcript;
import java.util.Random;

/** Reads a {@link Scenario} in every way that there is, and insists that they all agree. */
final class TokenizerTarget implements Target {
  /** Pairs of what {@link RandomJson} writes and something that takes an extension. */
  private static final String[][] LOOSENINGS = {
    {",", ", /* é\n*/"},
    {"\n", "// 漢\n"},
    {"\n", "\n/**/ "},
    {"]", ",]"},
    {"}", ",}"},
    {"\"a\"", "'a\\''"},
    {"\"a\"", "a"},
    {"\"b\"", "\\u0062é"},
    {"\\n", "\\\r\n"},
    {"\\n", "\\x41\\0\t"},
    {" ", Character.toString(0x2028)},
    {"\n", "\n" + Character.toString(0xFEFF)},
    {"null", "NaN"},
    {"true", "-Infinity"},
    {"false", "0xFFFF_FFFF_FFFF_FFFF"},
    {"-12", "+0b11"},
    {"0.5", ".5"},
    {"-0", "5.e2147483647"}
  };

  @Override
  public void check(byte[] input) {
    Scenario scenario = new Scenario(input);
    assertThat(Transcript.tokens(scenario.cut(scenario.text), scenario.options).summary())
        .isEqualTo(scenario.tokens.summary());
    if (scenario.tokens.error() != null) {
      checkError(scenario, scenario.tokens.error());
    }
    Steps.check(scenario);
    Encodings.check(scenario);
    BadLines.check(scenario);
    RoundTrip.check(scenario);
    Snapshots.check(scenario);
    if (scenario.framing == Framing.EVENTS || scenario.framing == Framing.EMBEDDED) {
      Envelopes.check(scenario);
    } else {
      Peers.check(scenario);
      Binding.check(scenario);
      AsReleased.check(scenario);
    }
  }

  private static void checkError(Scenario scenario, JsonException error) {
    JsonLocation at = error.location();
    assertThat(error.getMessage().chars().anyMatch(Character::isISOControl)).isFalse();
    assertThat(at.offset()).isBetween(0L, (long) scenario.text.length);
    String before = new String(scenario.text, 0, (int) at.offset(), UTF_8);
    // A limit may trip inside a character, and a byte order mark takes no column.
    if (scenario.looksLikeUtf8() && before.chars().noneMatch(c -> c == 0xFFFD || c == 0xFEFF)) {
      String[] lines = before.split("\r\n|\r|\n", -1);
      String last = lines[lines.length - 1];
      assertThat(new long[] {at.line(), at.column()})
          .containsExactly(lines.length, last.codePointCount(0, last.length()) + 1);
    }
  }

  @Override
  public byte[] sample(Random random) {
    RandomJson json = new RandomJson(random);
    int framing = random.nextInt(Scenario.FRAMINGS.length);
    String text =
        random.nextInt(5) == 0
            ? Binding.sample(random, () -> json.value(2, false))
            : json.document(Scenario.FRAMINGS[framing]);
    boolean loose = random.nextBoolean();
    for (int i = 0; loose && i < 5; i++) {
      String[] loosening = json.pick(LOOSENINGS);
      text = text.replace(loosening[0], loosening[1]);
    }
    byte[] bytes = text.getBytes(UTF_8);
    byte[] input = Choices.before(json.pick(bytes, json.damage(bytes)), Scenario.CHOICES, random);
    input[Scenario.FRAMING_CHOICE] = (byte) framing;
    if (random.nextInt(3) > 0) {
      input[Scenario.PADDING_CHOICE] = 0; // Padded samples take most of the time.
    }
    if (loose) {
      input[Scenario.EXTENSIONS_CHOICE] = json.pick(Scenario.JSON5, Scenario.ALL_BUT_JSON5);
    }
    return input;
  }
}
