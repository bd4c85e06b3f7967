package dev.sluice.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/**
 * The fast path is cut into methods by what HotSpot will inline, which an edit can change unseen.
 */
class InliningTest {
  private static final int LARGEST_INLINED = 325;

  @Test
  void methodsMeantForTheCallersLoopFitInIt() {
    assertThat(size(Grammar.class, "next")).isLessThanOrEqualTo(LARGEST_INLINED);
    assertThat(size(Grammar.class, "value")).isLessThanOrEqualTo(LARGEST_INLINED);
  }

  @Test
  void methodsMeantToStandAloneAreTooLargeToInline() {
    assertThat(size(Grammar.class, "member")).isGreaterThan(LARGEST_INLINED);
    assertThat(size(Grammar.class, "anyToken")).isGreaterThan(LARGEST_INLINED);
    assertThat(size(NumberScanner.class, "scan")).isGreaterThan(LARGEST_INLINED);
  }

  /** Each of these methods ends with a return, which is one byte long. */
  private static int size(Class<?> type, String method) {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    String file = type.getResource(type.getSimpleName() + ".class").toString();
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", file);
    String code = listing.toString().split(" " + method + "\\(", 2)[1].split("\\R\\R", 2)[0];
    return Pattern.compile("(\\d+): areturn")
        .matcher(code)
        .results()
        .mapToInt(last -> Integer.parseInt(last.group(1)) + 1)
        .max()
        .orElseThrow();
  }
}
