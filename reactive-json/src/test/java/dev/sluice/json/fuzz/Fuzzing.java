package dev.sluice.json.fuzz;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The long runs, which docs/fuzzing.md describes. No ordinary build picks up a class of this name,
 * which keeps Jazzer's agent out of the JVM of the other tests.
 */
@Timeout(value = 20, unit = TimeUnit.MINUTES) // JUnit applies it to a run, and Jazzer to an input.
class Fuzzing {
  private static final String DURATION = "10m";
  private static final int SEEDS = 300;

  private static final Target TOKENIZER = new TokenizerTarget();
  private static final Target PATHS = new PathTarget();
  private static final Target RADIX = new RadixTarget();

  @MethodSource
  @FuzzTest(maxDuration = DURATION)
  void tokenizer(byte[] input) {
    TOKENIZER.check(input);
  }

  static Stream<byte[]> tokenizer() {
    return TOKENIZER.samples(SEEDS);
  }

  @MethodSource
  @FuzzTest(maxDuration = DURATION)
  void paths(byte[] input) {
    PATHS.check(input);
  }

  static Stream<byte[]> paths() {
    return PATHS.samples(SEEDS);
  }

  @MethodSource
  @FuzzTest(maxDuration = DURATION)
  void radix(byte[] input) {
    RADIX.check(input);
  }

  static Stream<byte[]> radix() {
    return RADIX.samples(SEEDS);
  }
}
