package dev.sluice.json;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.JsonToken.StringValue;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShortStringsTest {
  @Test
  void valuesThatRepeatOrShareASlotEachKeepTheirOwnText() {
    Random random = new Random(3);
    List<String> values = Stream.generate(() -> word(random)).limit(3000).toList();

    assertThat(read(values)).isEqualTo(values);
  }

  @Test
  void valueThatRepeatsIsOneStringWithinATokenizerButNotBetweenThem() {
    List<String> values = Stream.generate(() -> "udp").limit(100).toList();
    List<String> first = read(values);

    assertThat(first.get(99)).isSameAs(first.get(98)).isNotSameAs(read(values).get(99));
  }

  private static String word(Random random) {
    return random
        .ints(random.nextInt(10), 0, 2)
        .mapToObj(i -> i == 0 ? " " : "a")
        .collect(joining());
  }

  private static List<String> read(List<String> values) {
    String json = values.stream().collect(joining("\",\"", "[\"", "\"]"));
    return Transcript.tokens(json, JsonOptions.defaults()).items().stream()
        .flatMap(token -> token instanceof StringValue s ? Stream.of(s.text()) : Stream.empty())
        .toList();
  }
}
