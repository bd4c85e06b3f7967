package dev.sluice.http.ingest.internal.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.receipt.Remedies;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.remedy.Remedy;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each remedy is tried on a real error. */
class RemediesTest {
  private static final JsonOptions TIGHT =
      JsonOptions.defaults()
          .maxDepth(2)
          .maxNumberLength(8)
          .maxNameLength(8)
          .maxStringLength(8)
          .maxRecordLength(24);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          SINGLE | /**/1                       | the server reads this only with --allow comments
          SINGLE | [1,]                        | only with --allow trailing-commas
          SINGLE | 'a'                         | only with --allow single-quotes
          SINGLE | {a:1}                       | only with --allow unquoted-names
          SINGLE | NaN                         | only with --allow non-finite
          SINGLE | 0b1                         | only with --allow radix
          SINGLE | .5                          | only with --allow json5
          SINGLE | [[[]]]                      | the limit is the server's --max-depth
          SINGLE | 123456789                   | the limit is the server's --max-number-length
          SINGLE | {"123456789":1}             | the limit is the server's --max-name-length
          SINGLE | "123456789"                 | the limit is the server's --max-string-length
          SINGLE | [1,2,3,4,5,6,7,8,9,1,2,3,4] | the limit is the server's --max-record-length
          SINGLE | "caf\351s"                  | as in Content-Type: application/json; charset=windows-1252
          SINGLE | 1 2                         | add ?framing=sequence or ?framing=lines
          LINES  | 1 2                         | on a line, add ?framing=sequence
          LINES  | [;1]                        | spans lines, add ?framing=single&select=$[*]
          LINES  | {;}                         | if values span lines, add ?framing=sequence
          SINGLE | ~\037\213~                  | name its coding in Content-Encoding
          SINGLE | ```json                     | remove the Markdown code fence, or add ?framing=embedded
          """)
  void aSenderIsToldWhatItCanChange(Framing framing, String input, String remedy) {
    assertThat(reason(framing, input, Remedies::forSender)).endsWith(remedy);
  }

  @Test
  void aWrongGuessOfLinesNamesTheParameter() {
    assertThat(reason(null, "1;".repeat(200) + "{; \"a\":1;}", Remedies::forSender))
        .endsWith("spans several; add ?framing=sequence");
  }

  @Test
  void aRecordLimitThatTheSinkSetsIsNotBlamedOnTheFlag() {
    String reason =
        reason(
            Framing.SINGLE,
            "[1,2,3,4,5,6,7,8,9,1,2,3,4]",
            Remedies.blamingSink(Remedies::forSender));

    assertThat(reason).endsWith("the limit is the sink's, which for Kafka is max.request.size");
  }

  /** Returns what stops the reading, or else the first error. A semicolon stands for a line end. */
  private static String reason(
      @Nullable Framing framing, String input, Function<Remedy, String> advice) {
    var reasons = new ArrayDeque<String>();
    var receiver =
        new RecordReceiver() {
          @Override
          public void good(JsonRecord record, JsonLocation place) {}

          @Override
          public void bad(RejectedRecord record) {
            reasons.add(record.error(advice).message());
          }
        };
    var cutter = new RecordCutter(new RecordLayout(TIGHT, framing, null), receiver);
    try {
      cutter.feed(ByteBuffer.wrap(input.replace(';', '\n').getBytes(ISO_8859_1)));
      catchUp(cutter);
      cutter.endOfInput();
      catchUp(cutter);
    } catch (JsonException e) {
      return e.reason(advice);
    } catch (Refusal e) {
      return e.reason(advice);
    }
    return reasons.element();
  }

  private static void catchUp(RecordCutter cutter) {
    while (cutter.hasBacklog()) {
      cutter.resume();
    }
  }
}
