package dev.sluice.demo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.flux.JsonFlux;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import reactor.core.publisher.Flux;

/** Each remedy is tried on a real error. */
class RemediesTest {
  private static final JsonOptions TIGHT =
      JsonOptions.defaults().maxDepth(2).maxNumberLength(16).maxNameLength(8).maxStringLength(8);

  private static final Set<String> FLAGS =
      new CommandLine(new InputOptions()).getCommandSpec().optionsMap().keySet();

  /** A semicolon in the input stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          SINGLE | [1,]              | give --allow trailing-commas to read this
          SINGLE | .5                | give --allow json5 to read this
          SINGLE | [[[]]]            | the limit is --max-depth
          SINGLE | 12345678901234567 | the limit is --max-number-length
          SINGLE | {"123456789":1}   | the limit is --max-name-length
          SINGLE | "123456789"       | the limit is --max-string-length
          SINGLE | "caf\351s"        | name the charset, as in --charset windows-1252
          SINGLE | 1e99999999999     | give --numbers raw to read it unconverted
          SINGLE | 1 2               | give --framing sequence or lines
          LINES  | 1 2               | on a line, give --framing sequence
          LINES  | [;1]              | spans lines, name the file .json or give --framing single
          LINES  | {;}               | if values span lines, give --framing sequence
          SINGLE | ```json           | remove the Markdown code fence, or give --framing embedded
          """)
  void aMessageNamesAFlagThatExists(Framing framing, String input, String remedy) {
    var bytes = Flux.just(ByteBuffer.wrap(input.replace(';', '\n').getBytes(ISO_8859_1)));
    JsonException error =
        catchThrowableOfType(
            JsonException.class, () -> JsonFlux.tokens(bytes, TIGHT.framing(framing)).blockLast());

    String reason = error.reason(Remedies::withFlags);

    assertThat(reason).endsWith(remedy);
    assertThat(error.message(Remedies::withFlags)).contains(reason);
    assertThat(Pattern.compile("--[a-z-]+").matcher(reason).results().map(MatchResult::group))
        .isSubsetOf(FLAGS);
  }
}
