package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@link Transcript} itself insists that every way of cutting an input gives the same result. */
class AnyChunkingTest {
  private final RandomJson random = new RandomJson(new Random(20));

  @ParameterizedTest
  @EnumSource
  void validInputGivesTheSameTokensAndRecords(Framing framing) {
    for (int i = 0; i < 1000; i++) {
      String text = random.document(framing);
      JsonOptions options =
          JsonOptions.defaults().framing(framing).numbers(random.pick(NumberMode.values()));
      Transcript tokens = Transcript.tokens(text, options);
      assertThat(tokens.error()).as(text).isNull();

      Transcript records = Transcript.records(text, options);
      assertThat(records.items().stream().flatMap(r -> tokensOf(r).items().stream()))
          .containsExactlyElementsOf(tokens.items());
      assertThat(records.items().stream().flatMap(r -> tokensOf(r).places().stream()))
          .containsExactlyElementsOf(tokens.places());
    }
  }

  @ParameterizedTest
  @EnumSource
  void damagedInputAndTightLimitsGiveTheSameError(Framing framing) {
    Set<Class<?>> seen = new HashSet<>();
    for (int i = 0; i < 4000; i++) {
      byte[] input = random.document(framing).getBytes(UTF_8);
      JsonOptions options = JsonOptions.defaults().framing(framing);
      input = i % 3 == 0 ? input : random.damage(input);
      options = i % 3 == 1 ? options : random.tighten(options);
      for (Transcript read :
          new Transcript[] {
            Transcript.tokens(input, options), Transcript.records(input, options)
          }) {
        if (read.error() != null) {
          seen.add(read.error().getClass());
          assertLineAndColumnMatchOffset(input, framing, read.error().location());
        }
      }
    }
    assertThat(seen)
        .containsExactlyInAnyOrder(
            JsonSyntaxException.class, JsonTruncatedException.class, JsonLimitException.class);
  }

  private static void assertLineAndColumnMatchOffset(
      byte[] input, Framing framing, JsonLocation location) {
    if (input.length > 1 && (input[0] == 0 || input[1] == 0)) {
      return; // That reads as UTF-16, whose locations EncodingsTest checks.
    }
    String[] lines = new String(input, 0, (int) location.offset(), UTF_8).split("\r\n|\r|\n", -1);
    String last = lines[lines.length - 1];
    if ((framing == Framing.EVENTS || framing == Framing.EMBEDDED) && last.indexOf(0xFFFD) >= 0) {
      return; // Text around the values need not be UTF-8, and such bytes have no one number of
      // columns.
    }
    assertThat(new long[] {location.line(), location.column()})
        .as(() -> new String(input, UTF_8))
        .containsExactly(lines.length, last.codePointCount(0, last.length()) + 1);
  }

  private static Transcript tokensOf(Object record) {
    return Transcript.tokens((JsonRecord) record);
  }
}
