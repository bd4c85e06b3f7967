package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ThirdPartyTest {
  @Test
  void theJarListsExactlyTheLibrariesThatItBundles() throws IOException {
    List<String> bundled = find("^ +([^: ]+:[^: ]+):jar:", "target/bundled.txt");
    List<String> listed = find("^(\\S+:\\S+) +\\S", "target/classes/META-INF/THIRD-PARTY.txt");

    assertThat(listed).isNotEmpty().containsExactlyInAnyOrderElementsOf(bundled);
  }

  private static List<String> find(String pattern, String file) throws IOException {
    return Pattern.compile(pattern, Pattern.MULTILINE)
        .matcher(Files.readString(Path.of(file)))
        .results()
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }
}
