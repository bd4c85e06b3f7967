package dev.sluice.json.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Chunks;
import dev.sluice.json.JsonRecord;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.json.JsonMapper;

/**
 * The decoder binds each value where it lies in the tokenizer, and owns the buffers it is given.
 */
class SluiceJsonDecoderTest {
  private static final JsonMapper MAPPER = new JsonMapper();
  private static final PooledByteBufAllocator POOL = PooledByteBufAllocator.DEFAULT;
  private static final ResolvableType ITEM = ResolvableType.forClass(Item.class);

  private final SluiceJsonDecoder decoder = new SluiceJsonDecoder(MAPPER);
  private final List<ByteBuf> given = new ArrayList<>();

  record Item(int id, String text) {}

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
    StepVerifier.create(one(body("[2]")).onErrorContinue(keep)).verifyComplete();
    assertThat(dropped).map(r -> r.pointer() + " " + r).containsExactly("/1 {\"id\":[]}", " [2]");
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
  record Unreadable() {}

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
