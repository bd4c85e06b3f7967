package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.demo.Child.Result;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs that never end, against the default limits on a heap of 256 MiB. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class CommandLimitsTest extends Lab {
  /** Prints its first argument, and then its second for ever. */
  private static final String ENDLESS =
      """
      endless() { printf %s "$1"; yes "$(printf "$2%.0s" {1..999})" | tr -d '\\n'; } 2>/dev/null
      """;

  @BeforeEach
  void setTheHeap() {
    jvmOptions.add("-Xmx256m");
  }

  @Test
  void validateRefusesEachAndNamesItsFlag() throws IOException {
    Result run =
        sh(
            ENDLESS
                + """
                endless '' x | head -c 1000000 | gzip > member
                sluice validate --allow comments <(endless '' '[') <(endless '' 1) <(endless '{"' a) \\
                  <(endless '"' a) <(endless '/*' a) <(endless // a) \\
                  <(printf '"' | gzip; while cat member; do :; done 2>/dev/null)
                """);

    assertThat(run.code()).isEqualTo(1);
    assertThat(limitsIn(run.out()))
        .containsExactly(
            "depth",
            "number-length",
            "name-length",
            "string-length",
            "string-length",
            "string-length",
            "string-length");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '^',
      textBlock =
          """
          endless '"' a  | sluice tokens                     ; string-length
          endless '["' a | sluice select ''                  ; record-length
          endless '[' 1, | sluice select '' --framing lines  ; record-length
          """)
  void whatHasToBeHeldIsRefusedToo(String command, String limit) throws IOException {
    Result run = sh(ENDLESS + command);

    assertThat(run.code()).as(run.err()).isEqualTo(1);
    assertThat(limitsIn(run.err())).containsExactly(limit);
  }

  @Test
  void selectCanSkipSuchALine() throws IOException {
    String input = "(endless '[\"' a | head -c 80000000; echo; echo 2)";
    Result run = sh(ENDLESS + input + " | sluice select '' --framing lines --on-error skip");

    assertThat(run.out()).isEqualTo("2\n");
    assertThat(limitsIn(run.err())).containsExactly("record-length");
  }

  @Test
  void sendRefusesEachLineAndGoesOn() throws IOException {
    String script =
        """
        line() { endless "$1" "$2" | head -c "$3"; echo; }
        (line '"' a 20000000; line '' '[' 1000000; line '' 1 1000000; line '{"' a 1000000
         line '[' 1, 9000000; echo 2) | sluice send\
        """;
    Result run = sh(ENDLESS + script + " " + serve().url() + "/ingest/s");

    assertThat(run.out()).startsWith("{\"accepted\":1,\"rejected\":5,");
    assertThat(limitsIn(run.err()))
        .containsExactly("record-length", "depth", "number-length", "name-length", "record-length");
  }

  private static Stream<String> limitsIn(String messages) {
    return messages.lines().map(line -> line.replaceFirst(".*; the limit is --max-(\\S+).*", "$1"));
  }
}
