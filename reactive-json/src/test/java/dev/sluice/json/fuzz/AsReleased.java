package dev.sluice.json.fuzz;

import dev.sluice.json.JsonExtension;
import dev.sluice.json.oracle.Oracle;
import dev.sluice.json.oracle.Release;
import dev.sluice.json.oracle.Trial;
import dev.sluice.json.oracle.Trial.Script;
import java.util.Random;

/** The release, if there is one to compare with, reads the text in the same way. */
final class AsReleased {
  private static final Script[] SCRIPTS = Script.values();

  private AsReleased() {}

  static void check(Scenario scenario) {
    if (!Release.isAvailable() || scenario.options.allows(JsonExtension.CONTROL_CHARACTERS)) {
      return;
    }
    Random random = scenario.random();
    String options = scenario.optionWords;
    String other =
        options
            + (random.nextBoolean() ? " skipBadRecords" : "")
            + (random.nextInt(8) == 0 ? " charset=" + scenario.charset.name() : "");
    Oracle.assertAgrees(
        "the fuzzer's text",
        Trial.random(scenario.text, options, Script.TOKENS, random),
        Trial.random(
            scenario.text, other, SCRIPTS[1 + random.nextInt(SCRIPTS.length - 1)], random));
  }
}
