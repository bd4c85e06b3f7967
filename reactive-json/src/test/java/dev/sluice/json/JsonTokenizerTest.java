package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sluice.json.JsonToken.DoubleValue;
import dev.sluice.json.JsonToken.LongValue;
import dev.sluice.json.JsonToken.Name;
import dev.sluice.json.JsonToken.StringValue;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JsonTokenizerTest {
  private static final JsonOptions DEFAULTS = JsonOptions.defaults();

  private final JsonTokenizer tokenizer = JsonTokenizer.create(DEFAULTS);

  @Test
  void everyTokenHasItsValueLocationAndPointer() {
    Transcript read =
        Transcript.tokens(
            "{\"é/~\": [1, -2.5],\r\n \"b\": {\"🚀\":true}, \"c\":\"x\\ty\"}", DEFAULTS);

    assertThat(read.items())
        .containsExactly(
            JsonToken.START_OBJECT,
            new Name("é/~"),
            JsonToken.START_ARRAY,
            new LongValue(1),
            new DoubleValue(-2.5),
            JsonToken.END_ARRAY,
            new Name("b"),
            JsonToken.START_OBJECT,
            new Name("🚀"),
            JsonToken.TRUE,
            JsonToken.END_OBJECT,
            new Name("c"),
            new StringValue("x\ty"),
            JsonToken.END_OBJECT);
    assertThat(read.places())
        .containsExactly(
            "1:1 @0 ",
            "1:2 @1 /é~1~0",
            "1:9 @9 /é~1~0",
            "1:10 @10 /é~1~0/0",
            "1:13 @13 /é~1~0/1",
            "1:17 @17 /é~1~0",
            "2:2 @22 /b",
            "2:7 @27 /b",
            "2:8 @28 /b/🚀",
            "2:12 @35 /b/🚀",
            "2:16 @39 /b",
            "2:19 @42 /c",
            "2:23 @46 /c",
            "2:29 @52 ");
  }

  @Test
  void escapesCutByAChunkAreDecodedWhole() {
    assertThat(Transcript.tokens(Chunks.marked("{\"\\uD83D¦\\uDE80\":1}"), DEFAULTS).items())
        .contains(new Name("🚀"));
    assertThat(Transcript.tokens(Chunks.marked("{\"p\":\"c:\\¦\\\"}"), DEFAULTS).items())
        .contains(new StringValue("c:\\"));
  }

  @Test
  void escapedLoneSurrogateIsKept() {
    assertThat(Transcript.tokens("\"\\uDC00\\b\\f\\r\\/\"", DEFAULTS).items())
        .containsExactly(new StringValue((char) 0xDC00 + "\b\f\r/"));
  }

  @Test
  void everyCodePointSurvives() {
    StringBuilder text = new StringBuilder();
    for (int c = ']'; c <= Character.MAX_CODE_POINT; c++) {
      if (Character.getType(c) != Character.SURROGATE) {
        text.appendCodePoint(c);
      }
    }
    byte[] input = ('"' + text.toString() + '"').getBytes(UTF_8);
    assertThat(Transcript.tokens(Chunks.sized(input, 1021), DEFAULTS).items())
        .containsExactly(new StringValue(text.toString()));
  }

  @Test
  void utf8IsRefusedExactlyWhereTheJdkRefusesIt() {
    int[] edges = {0x41, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0};
    for (int lead = 0x80; lead <= 0xFF; lead++) {
      for (int second : edges) {
        for (int rest : new int[] {0x4141, 0x8041, 0xBF80, 0xC080, 0x80C0}) {
          byte[] input = {'"', (byte) lead, (byte) second, (byte) (rest >> 8), (byte) rest, '"'};
          boolean valid =
              catchThrowable(() -> UTF_8.newDecoder().decode(ByteBuffer.wrap(input))) == null;
          assertThat(Transcript.tokens(input, DEFAULTS).error() == null).isEqualTo(valid);
        }
      }
    }
  }

  @Test
  void namesThatDifferInOneByteAreNotConfused() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      char[] name = "n".repeat(1 + random.nextInt(70)).toCharArray();
      name[random.nextInt(name.length)] = (char) ('a' + random.nextInt(4));
      String text = new String(name);
      assertThat(Transcript.tokens(Chunks.marked("{\"" + text + "\":0}"), DEFAULTS).items())
          .contains(new Name(text));
    }
  }

  @Test
  void offsetsCountFromTheBuffersPosition() {
    ByteBuffer buffer = Chunks.of("garbage[null]").position(7);
    tokenizer.feed(buffer);
    tokenizer.next();

    assertThat(tokenizer.next()).isEqualTo(JsonKind.NULL);
    assertThat(tokenizer.location().offset()).isEqualTo(1);
    assertThat(buffer.hasRemaining()).isFalse();
  }

  @Test
  void numberCutByAChunkComesOnce() {
    assertThat(Transcript.tokens(Chunks.marked("4¦2"), DEFAULTS).items())
        .containsExactly(new LongValue(42));
  }

  @Test
  void currentTokenOutlivesAFeed() {
    tokenizer.feed(Chunks.of("{\"a\":[1,\"text\""));
    for (int i = 0; i < 5; i++) {
      tokenizer.next();
    }
    tokenizer.feed(Chunks.of(" ".repeat(5000) + "]}"));

    assertThat(tokenizer.text()).isEqualTo("text");
    assertThat(tokenizer.pointer()).isEqualTo("/a/1");
    assertThat(tokenizer.next()).isEqualTo(JsonKind.END_ARRAY);
  }

  @Test
  void errorIsThrownAgainByEveryLaterRead() {
    tokenizer.feed(Chunks.of("[,1]"));
    tokenizer.next();
    Throwable first = catchThrowable(tokenizer::next);

    assertThat(first).isInstanceOf(JsonSyntaxException.class);
    assertThatThrownBy(tokenizer::next).isSameAs(first);
  }

  @Test
  void valueOfTheWrongKindIsAShapeError() {
    tokenizer.feed(Chunks.of("[1.5]"));
    tokenizer.next();
    tokenizer.next();

    assertThatThrownBy(tokenizer::longValue)
        .isInstanceOf(JsonShapeException.class)
        .hasMessage(
            "<input>:1:2: expected an integer within the range of a long but found 1.5 (at /0)");
    assertThat(tokenizer.next()).isEqualTo(JsonKind.END_ARRAY);
  }

  @Test
  void feedingAfterTheEndIsRefused() {
    tokenizer.endOfInput();
    assertThatThrownBy(() -> tokenizer.feed(Chunks.of("1")))
        .isInstanceOf(IllegalStateException.class);
  }

  /** Done in quadratic time, each of these would outlast the build's time-out many times over. */
  @Test
  void longTokensAndDeepNestingCanArriveAByteAtATime() {
    int size = 3_000_000;
    JsonOptions roomy = DEFAULTS.maxNumberLength(2 * size).maxDepth(size).numbers(NumberMode.RAW);
    for (String text :
        List.of(
            "[\"" + "x\\né".repeat(size / 2) + "\"]",
            "[1." + "5".repeat(size) + "]",
            "[" + " ".repeat(size) + "]",
            "{\"a\":".repeat(size / 5) + "0" + "}".repeat(size / 5))) {
      JsonTokenizer slow = JsonTokenizer.create(roomy);
      ByteBuffer input = Chunks.of(text);
      for (int end = 1; end <= input.capacity(); end++) {
        slow.feed(input.limit(end));
        drain(slow);
      }
      slow.endOfInput();
      assertThat(slow.next()).isEqualTo(JsonKind.END);
    }
  }

  @Test
  void numbersAndStructureAllocateNothing() {
    ByteBuffer chunk =
        Chunks.of(
            "[1,-2.5e3,{},[true,null],0.30000000000000004,18446744073709551615],".repeat(120));
    tokenizer.feed(Chunks.of("["));
    Runnable millionTokens =
        () -> {
          for (int round = 0; round < 700; round++) {
            tokenizer.feed(chunk.clear());
            drain(tokenizer);
          }
        };
    millionTokens.run();
    assertThat(Allocation.during(millionTokens)).isLessThan(10_000);
  }

  @Test
  void windowShrinksAfterALargeToken() {
    for (ByteBuffer chunk : Chunks.sized(("[\"" + "x".repeat(1 << 20)).getBytes(UTF_8), 8192)) {
      tokenizer.feed(chunk);
      drain(tokenizer);
    }
    assertThat(tokenizer.heldBytes()).isBetween(1L << 20, 2L << 20);

    tokenizer.feed(Chunks.of("\","));
    drain(tokenizer);
    assertThat(tokenizer.heldBytes()).isLessThan(256);
  }

  private static void drain(JsonTokenizer tokenizer) {
    for (JsonKind kind = tokenizer.next(); kind != JsonKind.NEED_INPUT; kind = tokenizer.next()) {
      if (kind == JsonKind.DOUBLE) {
        tokenizer.doubleValue();
      } else if (tokenizer.isUnsignedLong()) {
        tokenizer.unsignedLongValue();
      }
    }
  }

  @Test
  void guessedNamesAreRightWhileThreadsEvictEachOthers() {
    IntStream.range(0, 4)
        .parallel()
        .forEach(
            seed -> {
              Random random = new Random(seed);
              for (int i = 0; i < 20_000; i++) {
                String usual = "n".repeat(random.nextInt(3) == 0 ? random.nextInt(34) : 20);
                String rare = "k" + random.nextInt(1 << 20);
                String text = "{\"a\":0,\"" + usual + "\":0,\"" + rare + "\":0}";
                assertThat(Transcript.tokens(Chunks.marked(text), DEFAULTS).items())
                    .filteredOn(Name.class::isInstance)
                    .containsExactly(new Name("a"), new Name(usual), new Name(rare));
              }
            });
  }

  @Test
  void namesOfOpenObjectsCountAsHeldUntilTheyClose() {
    for (int i = 0; i < 100; i++) {
      tokenizer.feed(Chunks.of("{\"" + "n".repeat(10_000) + "\":"));
      drain(tokenizer);
    }
    assertThat(tokenizer.heldBytes()).isGreaterThan(980_000);

    for (String chunk : List.of("0" + "}".repeat(99), " ".repeat(11_000))) {
      tokenizer.feed(Chunks.of(chunk));
      drain(tokenizer);
    }
    assertThat(tokenizer.heldBytes()).isLessThan(50_000);
  }
}
