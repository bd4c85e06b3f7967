package dev.sluice.json.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonDeserializer;
import dev.sluice.json.Chunks;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonSyntaxException;
import dev.sluice.json.flux.JsonFlux;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Decoder;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import org.springframework.http.MediaType;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;
import reactor.util.context.Context;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.json.JsonMapper;

/** Each decoder binds a value where it lies in the tokenizer, and owns the buffers it is given. */
@ParameterizedClass
@EnumSource(Decoders.class)
class SluiceJsonDecoderTest {
  private static final JsonMapper MAPPER = new JsonMapper();
  private static final PooledByteBufAllocator POOL = PooledByteBufAllocator.DEFAULT;
  private static final ResolvableType ITEM = ResolvableType.forClass(Item.class);

  private final Decoders decoders;
  private final Decoder<Object> decoder;
  private final List<ByteBuf> given = new ArrayList<>();

  record Item(int id, String text) {}

  SluiceJsonDecoderTest(Decoders decoders) {
    this.decoders = decoders;
    this.decoder = decoders.sluices();
  }

  @AfterEach
  void everyBufferWasReleasedOnce() {
    assertThat(given).isNotEmpty().allMatch(ByteBuf::release);
  }

  @Test
  void valuesAreWholeUnderAnyChunkingAndDemandFromAnotherThread() {
    List<Item> items =
        IntStream.range(0, 300).mapToObj(i -> new Item(i, "語\né".repeat(i % 40))).toList();

    for (var chunks : Chunks.variously(MAPPER.writeValueAsBytes(items), new Random(3))) {
      List<DataBuffer> body =
          chunks.stream().map(c -> given(POOL.heapBuffer(c.remaining()).writeBytes(c))).toList();
      Flux<Object> decoded = decoder.decode(Flux.fromIterable(body), ITEM, null, null);

      assertThat(decoded.publishOn(Schedulers.parallel(), 1).collectList().block())
          .isEqualTo(items);
    }
  }

  @Test
  void valueThatDoesNotBindCanBePassedOver() {
    Flux<DataBuffer> body = body("[{\"id\":1},{\"id\":[]},{\"i", "d\":3}]");

    List<JsonRecord> dropped = new ArrayList<>();
    BiConsumer<Throwable, Object> keep = (error, value) -> dropped.add((JsonRecord) value);

    StepVerifier.create(decoder.decode(body, ITEM, null, null).onErrorContinue(keep))
        .expectNext(new Item(1, null), new Item(3, null))
        .verifyComplete();
    assertThat(dropped).map(r -> r.pointer() + " " + r).containsExactly("/1 {\"id\":[]}");
  }

  @Test
  void onErrorContinueDoesWhatItDoesWithSpringsDecoder() {
    for (Decoder<Object> either : List.of(decoders.springs(), decoder)) {
      Flux<DataBuffer> lines = body("{\"id\":1}\n{\"id\":\"many\"}\n", "{\"id\":3}\n");

      StepVerifier.create(
              either
                  .decode(lines, ITEM, null, null)
                  .onErrorContinue(DecodingException.class, (e, value) -> {}))
          .expectNext(new Item(1, null), new Item(3, null))
          .verifyComplete();
      StepVerifier.create(
              either.decodeToMono(body("[2]"), ITEM, null, null).onErrorContinue((e, value) -> {}))
          .verifyError(DecodingException.class);
    }
  }

  @Test
  void buffersThatASourceStillHoldsAreReleasedAsBySpringsDecoder() {
    List<Function<Flux<DataBuffer>, Flux<DataBuffer>>> stages =
        List.of(same -> same, all -> all.map(buffer -> buffer));
    for (Decoder<Object> either : List.of(decoders.springs(), decoder)) {
      for (var stage : stages) {
        Flux<DataBuffer> two =
            Flux.just(buffer("{\"id\":1}"), buffer("{\"id\":2}")).transform(stage);
        Flux<DataBuffer> bad = Flux.just(buffer("?"), buffer("1"), buffer("2")).transform(stage);

        assertThat(either.decode(two, ITEM, null, null).take(1).blockLast())
            .isEqualTo(new Item(1, null));
        StepVerifier.create(either.decodeToMono(bad, ITEM, null, null))
            .verifyError(DecodingException.class);
      }
    }
  }

  @Test
  void socketIsReadOnlyAsValuesAreWanted() {
    TestPublisher<DataBuffer> socket = TestPublisher.create();

    StepVerifier.create(decoder.decode(socket, ITEM, null, null), 1)
        .then(() -> socket.assertMaxRequested(1).next(buffer("{\"id\":1}")))
        .expectNextCount(1)
        .then(() -> socket.assertMaxRequested(0))
        .thenCancel()
        .verify();
  }

  @Test
  void operatorsReleaseBuffersWhateverEndsThem() {
    Function<Flux<DataBuffer>, Flux<JsonRecord>> records =
        body -> JsonFlux.records(DataBufferFlux.bytes(body));

    assertThat(records.apply(Flux.just(buffer("[1"), buffer("]"))).blockLast()).hasToString("[1]");
    assertThat(records.apply(Flux.just(buffer("[2]"), buffer("[3]"))).blockFirst())
        .hasToString("[2]");
    StepVerifier.create(records.apply(Flux.just(buffer("?"), buffer("[]"))))
        .verifyError(JsonSyntaxException.class);
  }

  @Test
  void valueOverSpringsLimitNamesThatLimitAndNoOther() {
    String large = "{\"text\":\"" + "x".repeat(256 << 10) + "\"}";

    StepVerifier.create(one(body(large)))
        .verifyErrorSatisfies(
            e ->
                assertThat(e)
                    .isInstanceOf(DataBufferLimitException.class)
                    .hasMessageContainingAll(
                        "body:1:", "maxInMemorySize", "spring.http.codecs.max-in-memory-size")
                    .hasMessageNotContaining("max-record-length")
                    .hasNoCause());
  }

  @Test
  void subclassCustomisesTheReaderByTheContextAndTakesItsOwnTypes() {
    MediaType own = MediaType.valueOf("text/x-items");
    Decoder<Object> custom = decoders.strictAtThePointerInTheContext(own);
    Function<String, Mono<Object>> decode =
        json ->
            custom
                .decodeToMono(body(json), ITEM, own, null)
                .contextWrite(Context.of("pointer", "/data"));

    assertThat(custom.canDecode(ITEM, own)).isTrue();
    assertThat(custom.canDecode(ITEM, MediaType.APPLICATION_JSON)).isFalse();
    assertThat(decode.apply("{\"data\":{\"id\":7}}").block()).isEqualTo(new Item(7, null));
    StepVerifier.create(decode.apply("{\"data\":{\"more\":1,\"id\":7}}"))
        .verifyError(DecodingException.class);
  }

  @Test
  void oneValueIsBoundFromItsPieces() {
    assertThat(one(body("{\"id\":1", "2,\"text\":\"a\"}", " \n")).block())
        .isEqualTo(new Item(12, "a"));
  }

  @Test
  void badValueLetsGoOfTheRestOfTheBody() {
    StepVerifier.create(one(body("{\"id\":", "?", "}", " "))).verifyError(DecodingException.class);
  }

  @Test
  void cancellingOneValueCancelsTheBodyAndReleasesWhatStillComes() {
    TestPublisher<DataBuffer> body =
        TestPublisher.createNoncompliant(TestPublisher.Violation.DEFER_CANCELLATION);

    StepVerifier.create(one(body.flux()))
        .then(() -> body.next(buffer("{\"id\"")))
        .thenCancel()
        .verify();
    body.next(buffer(":1}"));

    body.assertCancelled();
  }

  @JsonDeserialize(using = Failing.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(using = Failing2.class)
  record Unreadable() {}

  static final class Failing2 extends JsonDeserializer<Unreadable> {
    @Override
    public Unreadable deserialize(
        com.fasterxml.jackson.core.JsonParser parser,
        com.fasterxml.jackson.databind.DeserializationContext context) {
      throw new AssertionError("not a runtime exception");
    }
  }

  static final class Failing extends ValueDeserializer<Unreadable> {
    @Override
    public Unreadable deserialize(JsonParser parser, DeserializationContext context) {
      throw new AssertionError("not a runtime exception");
    }
  }

  @Test
  void whateverADeserializerThrowsIsSignalled() {
    ResolvableType type = ResolvableType.forClass(Unreadable.class);

    StepVerifier.create(decoder.decode(body("[{},{}]"), type, null, null))
        .verifyErrorMessage("not a runtime exception");
    StepVerifier.create(decoder.decodeToMono(body("{}"), type, null, null))
        .verifyErrorMessage("not a runtime exception");
  }

  @Test
  void whatIsWrongWithTheBodyComesBeforeAValueThatDoesNotBind() {
    StepVerifier.create(one(body("[] {}")))
        .verifyErrorSatisfies(e -> assertThat(e).hasMessageContaining("expected one value"));
    StepVerifier.create(one(body("[]").concatWith(Mono.error(new IOException("cut off")))))
        .verifyErrorMessage("cut off");
  }

  private Mono<Object> one(Flux<DataBuffer> body) {
    return decoder.decodeToMono(body, ITEM, null, null);
  }

  private Flux<DataBuffer> body(String... texts) {
    return Flux.fromIterable(List.of(texts).stream().map(this::buffer).toList());
  }

  private DataBuffer buffer(String text) {
    return given(POOL.buffer().writeBytes(text.getBytes(UTF_8)));
  }

  /** Keeps a reference, so that one release too many shows as well as one too few. */
  private DataBuffer given(ByteBuf buffer) {
    given.add(buffer.retain());
    return new NettyDataBufferFactory(POOL).wrap(buffer);
  }
}
