package dev.sluice.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Past each default limit, the refusal names the limit and its setting, and comes before another
 * chunk is taken. {@link LimitsTest} runs this.
 */
class PastTheLimits {
  private static final JsonOptions DEFAULTS = JsonOptions.defaults();
  private static final JsonOptions JSON5 = DEFAULTS.allow(JsonExtension.JSON5);

  @ParameterizedTest
  @EnumSource
  void millionOpenBrackets(Consumption way) {
    assertRefused(way, DEFAULTS, new LongInput("", "[", 1_000_000, ""), "max-depth", 1000);
    assertRefused(way, DEFAULTS, new LongInput("", "{\"a\":", 1_000_000, ""), "max-depth", 1000);
  }

  @ParameterizedTest
  @EnumSource
  void endlessNumber(Consumption way) {
    for (String start : List.of("", "[-", "[0.", "{\"a\":1e", "[0x", "[+")) {
      assertRefused(way, JSON5, LongInput.endless(start, "1"), "max-number-length", 4096);
    }
  }

  @ParameterizedTest
  @EnumSource
  void endlessName(Consumption way) {
    for (String start : List.of("{\"", "{'", "{")) {
      for (String text : List.of("a", "é", "\\u0061")) {
        assertRefused(way, JSON5, LongInput.endless(start, text), "max-name-length", 64 << 10);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void endlessString(Consumption way) {
    String limit = way == Consumption.RECORDS ? "max-record-length" : "max-string-length";
    assertRefused(way, DEFAULTS, LongInput.endless("[\"", "a"), limit, 64 << 20);
  }

  @Test
  void endlessComment() {
    LongInput input = LongInput.endless("//", "🚀");
    assertRefused(Consumption.TOKENS, JSON5, input, "max-string-length", 64 << 20);
  }

  @ParameterizedTest
  @EnumSource
  void endlessCommentInAValueUnderALimitThatWasSet(Consumption way) {
    JsonOptions options = JSON5.maxStringLength(1 << 20);
    for (String start : List.of("[//", "[/*")) {
      assertRefused(way, options, LongInput.endless(start, "a"), "max-string-length", 1 << 20);
    }
  }

  @ParameterizedTest
  @CsvSource({"[, '\"element\",'", "[], ' '"})
  void endlessLine(String start, String text) {
    JsonOptions lines = DEFAULTS.framing(Framing.LINES);
    assertRefused(
        Consumption.RECORDS, lines, LongInput.endless(start, text), "max-record-length", 64 << 20);
  }

  @Test
  void endlessNamesToCheckForDuplicates() {
    JsonTokenizer tokenizer = JsonTokenizer.create(DEFAULTS.refuseDuplicateNames());
    tokenizer.feed(Chunks.of("{"));
    JsonLimitException error =
        assertThrows(
            JsonLimitException.class,
            () -> {
              for (int i = 0; tokenizer.skipValue() == JsonKind.NEED_INPUT; i++) {
                tokenizer.feed(Chunks.of("\"" + i + "\":0,"));
              }
            });
    assertThat(error).hasMessageContainingAll("max-record-length", " " + (64 << 20) + " ");
  }

  @ParameterizedTest
  @CsvSource({"[\", 270000000, max-record-length", "1, 70000000, max-number-length"})
  void hugeBadLineIsReportedAtTheLimitAndTheNextIsRead(String start, long length, String cause) {
    LongInput input = new LongInput(start, "1", length, "\n{}");
    List<String> reports = new ArrayList<>();
    JsonOptions options =
        JSON5.skipBadRecords(
            bad -> {
              assertThat(bad.bytes().remaining()).isEqualTo(64 << 20);
              assertThat(input.taken()).isLessThanOrEqualTo((64 << 20) + LongInput.CHUNK);
              reports.add(bad.toString());
            });
    assertThat(Consumption.RECORDS.count(options, input)).isOne();
    assertThat(reports).singleElement().asString().contains(cause);
  }

  /** Spelled out, this pointer would take half of the heap, beside the names themselves. */
  @Test
  void deepestNestingOfTheLongestNames() {
    LongInput input = LongInput.endless("", "{\"" + "~".repeat(64 << 10) + "\":");
    assertRefused(Consumption.SKIPPING, DEFAULTS, input, "max-depth", 1000);
  }

  private static void assertRefused(
      Consumption way, JsonOptions options, LongInput input, String limit, int setting) {
    JsonLimitException error =
        assertThrows(JsonLimitException.class, () -> way.count(options, input));
    assertThat(error).hasMessageContainingAll(limit, "at most " + setting + " ");
    assertThat(input.taken() - error.location().offset()).isBetween(1L, (long) LongInput.CHUNK);
  }
}
