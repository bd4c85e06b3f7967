package dev.sluice.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Nicolas Seriot's JSONTestSuite, each file read whole, a byte at a time and at random. */
class JsonTestSuiteTest {
  @Test
  void everyValidFileIsAccepted() throws IOException {
    for (Path file : files("y_", 95)) {
      assertThat(read(file).error()).as("%s", file).isNull();
    }
  }

  @Test
  void everyInvalidFileIsRefusedWithALocation() throws IOException {
    for (Path file : files("n_", 188)) {
      JsonException error = read(file).error();
      assertThat(error).as("%s", file).hasMessageMatching("(?s)in\\.json:\\d+:\\d+: expected .+");
      assertThat(error.location().offset()).isBetween(0L, (long) TestData.read(file).length);
    }
  }

  @Test
  void everyUndecidedFileGivesTokensOrAnError() throws IOException {
    for (Path file : files("i_", 35)) {
      Transcript read = read(file);
      assertThat(read.error() != null || !read.items().isEmpty()).as("%s", file).isTrue();
    }
  }

  private static List<Path> files(String prefix, int count) throws IOException {
    List<Path> files = TestData.files("JSONTestSuite/test_parsing", prefix + ".*");
    assertThat(files).hasSize(count);
    return files;
  }

  private static Transcript read(Path file) throws IOException {
    return Transcript.tokens(TestData.read(file), JsonOptions.defaults().sourceName("in.json"));
  }
}
