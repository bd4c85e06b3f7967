package dev.sluice.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scanner is cut into methods by what HotSpot will inline, which an edit can change unseen. */
class InliningTest {
  private static final int LARGEST_INLINED = 325;

  @ParameterizedTest
  @CsvSource({
    "scan/Scanner, object",
    "scan/Scanner, array",
    "scan/Scanner, name",
    "value/NumberRow, scan",
    "value/StringDecoder, decode",
    "read/Steps, take"
  })
  void methodMeantToStandAloneIsTooLargeToInline(String type, String method) {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    String file = JsonTokenizer.class.getResource("internal/" + type + ".class").toString();
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", file);
    String code = listing.toString().split(" " + method + "\\(", 2)[1].split("\\R\\R", 2)[0];

    // Each of these methods ends with a return, which is one byte long.
    int size =
        Pattern.compile("(\\d+): ireturn")
            .matcher(code)
            .results()
            .mapToInt(last -> Integer.parseInt(last.group(1)) + 1)
            .max()
            .orElseThrow();
    assertThat(size).isGreaterThan(LARGEST_INLINED);
  }
}
