package dev.sluice.json.oracle;

import dev.sluice.json.oracle.Trial.Script;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Compares this build with the release on seeded inputs. */
@Timeout(value = 1, unit = TimeUnit.HOURS) // For long runs: see Seeds.
class GeneratedOracleTest {
  @BeforeEach
  void needsTheRelease() {
    Release.assumeAvailable();
  }

  @Test
  void shortInputsReadAsInTheRelease() {
    Seeds.run(1000, (seed, random) -> assertEveryScriptAgrees(seed, Sample.small(random)));
  }

  @Test
  void longInputsReadAsInTheRelease() {
    Seeds.run(110, (seed, random) -> assertEveryScriptAgrees(seed, Sample.large(random)));
  }

  @Test
  void readersThatTakeTurnsOnOneThreadReadAsInTheRelease() {
    Seeds.run(
        40,
        (seed, random) ->
            Oracle.assertAgrees(
                seed,
                Sample.large(random).anyTrial(),
                Sample.large(random).anyTrial(),
                anySample(random).anyTrial()));
  }

  private static Sample anySample(Random random) {
    return random.nextBoolean() ? Sample.small(random) : Sample.large(random);
  }

  private static void assertEveryScriptAgrees(String seed, Sample sample) {
    for (Script script : Script.values()) {
      Oracle.assertAgrees(seed, sample.trial(script));
    }
  }
}
