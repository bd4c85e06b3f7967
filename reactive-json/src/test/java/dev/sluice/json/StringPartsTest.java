package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.JsonToken.StringPart;
import dev.sluice.json.flux.JsonFlux;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

class StringPartsTest {
  private static final JsonOptions FOURS = JsonOptions.defaults().stringParts(4);

  @Test
  void stringComesInPartsAndItsNameWhole() {
    Transcript read =
        Transcript.tokens("{\"long name\":[\"QUJDREVG\",\"\"]}", FOURS.maxStringLength(2));

    assertThat(read.items().subList(1, 6))
        .containsExactly(
            new JsonToken.Name("long name"),
            JsonToken.START_ARRAY,
            new StringPart("QUJD", false),
            new StringPart("REVG", true),
            new StringPart("", true));
    assertThat(read.places().subList(3, 5))
        .containsExactly("1:15 @14 /long name/0", "1:20 @19 /long name/0");
  }

  @Test
  void chunkThatEndsWithAPartAddsNoEmptyOne() {
    assertThat(Transcript.tokens(Chunks.marked("{\"b\":\"QUJD¦REVG\"}"), FOURS).items())
        .filteredOn(StringPart.class::isInstance)
        .hasSize(2);
  }

  @Test
  void partsAreBoundedNeverSplitACharacterAndJoinToTheString() {
    RandomJson random = new RandomJson(new Random(4));
    for (int i = 0; i < 2000; i++) {
      String text = random.document(Framing.SINGLE);
      int size = random.pick(4, 5, 7, 13);
      List<Object> joined = new ArrayList<>();
      StringBuilder string = new StringBuilder();
      for (Object token : Transcript.tokens(text, FOURS.stringParts(size)).items()) {
        if (token instanceof StringPart part) {
          assertThat(part.text().getBytes(UTF_8).length).isLessThanOrEqualTo(size);
          assertThat(part.text()).doesNotStartWith(Character.toString(0xDE80));
          string.append(part.text());
          if (part.last()) {
            joined.add(new JsonToken.StringValue(string.toString()));
            string.setLength(0);
          }
        } else {
          joined.add(token);
        }
      }
      assertThat(joined).isEqualTo(Transcript.tokens(text, JsonOptions.defaults()).items());

      byte[] damaged = random.damage(text.getBytes(UTF_8));
      assertThat(String.valueOf(Transcript.tokens(damaged, FOURS).error()))
          .isEqualTo(String.valueOf(Transcript.tokens(damaged, JsonOptions.defaults()).error()));
    }
  }

  @Test
  void gigabyteStringPassesThroughA64MibHeap() throws Exception {
    SmallHeap.assertPasses(64, Gigabyte.class);
  }

  static final class Gigabyte {
    @Test
    void isCountedOnAnotherThread() {
      ByteBuffer quote = Chunks.of("\"");
      Flux<ByteBuffer> text = Flux.just(Chunks.of("x".repeat(10_000))).repeat(99_999);
      Long length =
          JsonFlux.tokens(
                  text.startWith(quote).concatWithValues(quote), FOURS.stringParts(32 << 10))
              .publishOn(Schedulers.single())
              .reduce(0L, (sum, part) -> sum + ((StringPart) part).text().length())
              .block();
      assertThat(length).isEqualTo(1_000_000_000);
    }
  }

  @Test
  void stringThatIsBegunCannotBecomeARecordButCanBeReadOn() {
    JsonTokenizer tokenizer = JsonTokenizer.create(JsonOptions.defaults().stringParts(4));
    tokenizer.feed(Chunks.of("[\"abcdefg\",1]"));
    tokenizer.next();
    tokenizer.next();

    assertThatThrownBy(tokenizer::nextRecord).isInstanceOf(IllegalStateException.class);
    tokenizer.next();
    assertThat(tokenizer.text()).isEqualTo("efg");
    assertThat(tokenizer.next()).isEqualTo(JsonKind.LONG);
  }
}
