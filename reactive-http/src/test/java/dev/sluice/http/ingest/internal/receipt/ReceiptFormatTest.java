package dev.sluice.http.ingest.internal.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReceiptFormatTest {
  private static final String RECEIPT =
      """
      {"accepted":2,"rejected":1,"errors":[{"line":2,"column":6,"offset":13,"message":"a"%s}],\
      "message":"b"%<s}""";

  @ParameterizedTest
  @ValueSource(
      strings = {"7", "null", "[1]", "{\"accepted\":9}", "{\"line\":9}", "[{\"message\":\"c\"}]"})
  void membersThatALaterVersionAddsChangeNothing(String value) {
    byte[] later = RECEIPT.formatted(",\"new\":" + value).getBytes(UTF_8);

    assertThat(ReceiptFormat.write(ReceiptFormat.read(later))).isEqualTo(RECEIPT.formatted(""));
  }
}
