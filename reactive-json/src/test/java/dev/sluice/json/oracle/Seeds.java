package dev.sluice.json.oracle;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/**
 * The seeds that a test runs. {@code sluice.oracle.rounds} multiplies their number, {@code
 * sluice.oracle.from} moves the first, and {@code sluice.oracle.seed} runs one alone.
 */
final class Seeds {
  private Seeds() {}

  /** Gives the test the words with which to run that seed again, and the seed's numbers. */
  static void run(int count, BiConsumer<String, Random> test) {
    Long only = Long.getLong("sluice.oracle.seed");
    long first = only != null ? only : Long.getLong("sluice.oracle.from", 0);
    long end = first + (only != null ? 1 : count * Long.getLong("sluice.oracle.rounds", 1));
    for (long seed = first; seed < end; seed++) {
      // Random's first numbers are alike for neighbouring seeds.
      test.accept(
          "-Dsluice.oracle.seed=" + seed, new Random(new SplittableRandom(seed).nextLong()));
    }
  }
}
