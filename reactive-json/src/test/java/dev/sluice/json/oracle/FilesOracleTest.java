package dev.sluice.json.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.TestData;
import dev.sluice.json.oracle.Trial.Chunking;
import dev.sluice.json.oracle.Trial.Frequency;
import dev.sluice.json.oracle.Trial.Script;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares this build with the release on the public test files. */
@Timeout(value = 1, unit = TimeUnit.HOURS) // For long runs: see Seeds.
class FilesOracleTest {
  private static final Script[] SCRIPTS = Script.values();

  @BeforeEach
  void needsTheRelease() {
    Release.assumeAvailable();
  }

  @Test
  void jsonTestSuiteReadsAsInTheRelease() throws IOException {
    for (Path file : files("JSONTestSuite/test_parsing")) {
      byte[] input = TestData.read(file);
      Oracle.assertAgrees(file.toString(), everyToken(input, "", Frequency.ALWAYS));
      Seeds.run(
          2,
          (seed, numbers) -> {
            Random random = forFile(file, numbers);
            for (Script script : SCRIPTS) {
              Trial trial = Trial.random(input, OptionWords.modes(random), script, random);
              Oracle.assertAgrees(file + " " + seed, trial);
            }
          });
    }
  }

  /** Each file is read token by token, and then by one more script in each round. */
  @ParameterizedTest
  @ValueSource(strings = {"corpus", "corpus-wide"})
  void realDocumentsReadAsInTheRelease(String folder) throws IOException {
    for (Path file : files(folder)) {
      byte[] input = TestData.read(file);
      String framing = file.getFileName().toString().contains(".ndjson") ? "framing=LINES" : "";
      Oracle.assertAgrees(file.toString(), everyToken(input, framing, Frequency.RARELY));
      Seeds.run(
          1,
          (seed, numbers) -> {
            Random random = forFile(file, numbers);
            Script script = SCRIPTS[1 + random.nextInt(SCRIPTS.length - 1)];
            Trial trial = Trial.random(input, framing + OptionWords.modes(random), script, random);
            Oracle.assertAgrees(file + " " + seed, trial);
          });
    }
  }

  private static Trial everyToken(byte[] input, String options, Frequency places) {
    return new Trial(input, options, Chunking.WHOLE, Script.TOKENS, places, Frequency.ALWAYS, 0);
  }

  private static Random forFile(Path file, Random numbers) {
    return new Random(numbers.nextLong() ^ file.getFileName().toString().hashCode());
  }

  private static List<Path> files(String folder) throws IOException {
    List<Path> files = TestData.files(folder, ".*json(\\.gz)?");
    assertThat(files).isNotEmpty();
    return files;
  }
}
