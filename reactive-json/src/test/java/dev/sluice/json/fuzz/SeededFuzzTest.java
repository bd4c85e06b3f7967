package dev.sluice.json.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Runs the fuzz targets briefly, on the same inputs each time. */
class SeededFuzzTest {
  @Test
  void everyWayOfReadingAgrees() {
    run(new TokenizerTarget(), 1500);
  }

  @Test
  void pathsSelectWhatTheReferenceDoes() {
    run(new PathTarget(), 1000);
  }

  @Test
  void radixTextMeansWhatItDoesToBigInteger() {
    run(new RadixTarget(), 2000);
  }

  private static void run(Target target, int count) {
    target
        .samples(count)
        .forEach(
            input ->
                assertThatCode(() -> target.check(input))
                    .as(() -> "input " + HexFormat.of().formatHex(input))
                    .doesNotThrowAnyException());
  }
}
