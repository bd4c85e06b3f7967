package dev.sluice.json.flux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Chunks;
import dev.sluice.json.JsonOptions;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class ExtractingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"a":1,"b":{"a":"x\\u00e9\\uD83D\\uDE80水"},"c":{"a":"y"}} | $..a | xé🚀水
          [{"k":1,"t":"no"},{"k":2,"t":"yes"}] | $[?@.k==2].t | yes
          {"a":""}                             | $.a          | ``
          {"a":1}                              | $.a          | <input>:1:8: no string matches $.a
          {"a":"cu                             | /a           | cu <input>:1:9: expected a closing quote but found the end of the input (at /a)
          """)
  void textIsThatOfTheFirstStringThatMatches(String json, String path, String expected) {
    JsonOptions options = JsonOptions.defaults().rawStrings();

    assertThat(
            Outcome.ofText(json.getBytes(UTF_8), JsonFlux.extractingText(options, path)).inShort())
        .isEqualTo(expected);
  }

  @Test
  void textLeavesWithItsChunkInWholeCharactersAndThenTheSourceIsCancelled() {
    TestPublisher<ByteBuffer> input = TestPublisher.create();

    StepVerifier.create(input.flux().transform(JsonFlux.extractingText("$.t")))
        .then(() -> input.next(Chunks.of("{\"t\":\"a\\uD83D")))
        .expectNext("a")
        .then(() -> input.next(Chunks.of("\\uDE80")))
        .expectNext("🚀")
        .then(() -> input.next(Chunks.of("!\"")))
        .expectNext("!")
        .verifyComplete();
    input.assertCancelled();
  }

  @Test
  void everyKindOfBase64DecodesUnderAnyChunking() {
    Random random = new Random(5);
    for (Base64.Encoder encoder :
        List.of(
            Base64.getEncoder(),
            Base64.getMimeEncoder(),
            Base64.getUrlEncoder().withoutPadding())) {
      for (int length = 0; length < 130; length += 7) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        String json =
            '"'
                + encoder
                    .encodeToString(bytes)
                    .replace("/", "\\/")
                    .replace("\r\n", "\\r\\n")
                    .replace("=", "\\u003d")
                + '"';
        var asLatin1 =
            JsonFlux.extractingBase64("$")
                .andThen(pieces -> pieces.map(piece -> ISO_8859_1.decode(piece).toString()));

        assertThat(Outcome.ofText(json.getBytes(UTF_8), asLatin1))
            .isEqualTo(new Outcome(new String(bytes, ISO_8859_1), null));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          QUJD*A   | ABC <input>:1:6: expected base64 but found '*' as character 5 (at /b)
          QQ==QQ== | A <input>:1:6: expected base64 but found 'Q' as character 5 (at /b)
          QUJD=    | ABC <input>:1:6: expected base64 but found '=' as character 5 (at /b)
          QQ=      | A <input>:1:6: expected base64 but found a last group that is cut short (at /b)
          QUJDQ    | ABC <input>:1:6: expected base64 but found a last group that is cut short (at /b)
          """)
  void badBase64IsLocated(String text, String expected) {
    byte[] json = ("{\"b\":\"" + text + "\"}").getBytes(UTF_8);

    assertThat(Outcome.ofUtf8(json, JsonFlux.extractingBase64("$.b")).inShort())
        .isEqualTo(expected);
  }
}
