package dev.sluice.json.flux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.BadRecord;
import dev.sluice.json.Chunks;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonSyntaxException;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonToken.LongValue;
import dev.sluice.json.JsonToken.Name;
import dev.sluice.json.JsonTruncatedException;
import dev.sluice.json.select.InvalidPathException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class JsonFluxTest {
  private final TestPublisher<ByteBuffer> source = TestPublisher.create();

  private static Flux<ByteBuffer> bytes(String marked) {
    return Flux.fromIterable(Chunks.marked(marked));
  }

  @Test
  void requestOfThreeGivesExactlyThreeTokens() {
    StepVerifier.create(bytes("{\"a\":1,\"b\":2}").transform(JsonFlux::tokens), 3)
        .expectNext(JsonToken.START_OBJECT, new Name("a"), new LongValue(1))
        .expectNoEvent(Duration.ofMillis(20))
        .thenRequest(3)
        .expectNext(new Name("b"), new LongValue(2), JsonToken.END_OBJECT)
        .verifyComplete();
  }

  @Test
  void bufferIsRequestedOnlyWhenThereIsDemandAndNoToken() {
    StepVerifier.create(JsonFlux.tokens(source), 0)
        .then(() -> source.assertMaxRequested(0))
        .thenRequest(2)
        .then(() -> source.assertMinRequested(1).assertMaxRequested(1).next(Chunks.of("[1,")))
        .expectNextCount(2)
        .then(() -> source.assertMaxRequested(0))
        .thenRequest(1)
        .then(() -> source.assertMinRequested(1).assertMaxRequested(1))
        .thenCancel()
        .verify();
    source.assertCancelled();
  }

  @Test
  void bufferIsNotReadAfterItsOnNextReturns() {
    ByteBuffer reused = Chunks.of("[1,2]");
    StepVerifier.create(JsonFlux.tokens(source), 1)
        .then(() -> source.emit(reused))
        .expectNext(JsonToken.START_ARRAY)
        .then(() -> reused.put(Chunks.of("99999")))
        .thenRequest(3)
        .expectNext(new LongValue(1), new LongValue(2), JsonToken.END_ARRAY)
        .verifyComplete();
  }

  @Test
  void tokensComeBeforeUpstreamsErrorEvenWithoutDemand() {
    StepVerifier.create(JsonFlux.tokens(source), 1)
        .then(() -> source.next(Chunks.of("[1,2,3")).error(new IOException("reset")))
        .expectNext(JsonToken.START_ARRAY)
        .thenRequest(2)
        .expectNext(new LongValue(1), new LongValue(2))
        .verifyErrorMessage("reset");
  }

  @Test
  void badInputComesAfterItsTokensAndCancelsUpstream() {
    StepVerifier.create(JsonFlux.tokens(source))
        .then(() -> source.next(Chunks.of("[1,}")))
        .expectNext(JsonToken.START_ARRAY, new LongValue(1))
        .verifyError(JsonSyntaxException.class);
    source.assertCancelled();
  }

  @Test
  void recordsAreASequenceUnlessToldOtherwise() {
    StepVerifier.create(JsonFlux.records(bytes("{\"a\"¦:1}{\"b\":")).map(JsonRecord::toString))
        .expectNext("{\"a\":1}")
        .verifyError(JsonTruncatedException.class);
  }

  @Test
  void eachSubscriptionHasItsOwnState() {
    Flux<JsonToken> tokens = JsonFlux.tokens(bytes("[1¦2,¦3]"));
    StepVerifier.create(tokens.zipWith(tokens, Object::equals))
        .expectNext(true, true, true, true)
        .verifyComplete();
  }

  @Test
  void tokenTakenAheadIsDiscardedOnCancel() {
    StepVerifier.create(JsonFlux.tokens(source), 1)
        .then(() -> source.next(Chunks.of("[1]")))
        .expectNext(JsonToken.START_ARRAY)
        .thenAwait(Duration.ofMillis(1))
        .thenCancel()
        .verifyThenAssertThat()
        .hasDiscardedExactly(new LongValue(1));
  }

  @Test
  void sourceThatIgnoresDemandIsAnError() {
    TestPublisher<ByteBuffer> rude =
        TestPublisher.createNoncompliant(TestPublisher.Violation.REQUEST_OVERFLOW);
    StepVerifier.create(JsonFlux.tokens(rude), 0)
        .then(() -> rude.next(Chunks.of("[]")))
        .verifyErrorMatches(Exceptions::isOverflow);
  }

  @Test
  void nothingIsLostWhenChunksAndRequestsComeFromDifferentThreads() {
    List<Long> numbers = LongStream.range(0, 50_000).boxed().toList();
    String text = numbers.stream().map(String::valueOf).collect(Collectors.joining(" "));
    Flux<ByteBuffer> chunks =
        Flux.fromIterable(Chunks.sized(text.getBytes(StandardCharsets.UTF_8), 13))
            .publishOn(Schedulers.parallel(), 2);

    List<Long> read =
        JsonFlux.records(chunks)
            .publishOn(Schedulers.single(), 3)
            .map(record -> Long.valueOf(record.toString()))
            .collectList()
            .block();
    assertThat(read).isEqualTo(numbers);
  }

  @Test
  void matchIsEmittedBeforeTheNextChunkIsRequested() {
    StepVerifier.create(JsonFlux.select(source, "$.d.r[*]").map(JsonRecord::toString), 1)
        .then(() -> source.next(Chunks.of("{\"d\":{\"r\":[1,")))
        .expectNext("1")
        .then(() -> source.assertMaxRequested(0))
        .thenRequest(2)
        .then(() -> source.emit(Chunks.of("2]}}")))
        .expectNext("2")
        .verifyComplete();
  }

  @Test
  void pointerSelectsPastAValueThatIsCut() {
    StepVerifier.create(
            JsonFlux.select(bytes("{\"x\":[1,¦2],\"y\":3}"), "/y").map(Object::toString))
        .expectNext("3")
        .verifyComplete();
  }

  @Test
  void badPathIsRefusedBeforeAnySubscription() {
    assertThatThrownBy(() -> JsonFlux.select(source, "$[-]"))
        .isInstanceOf(InvalidPathException.class);
  }

  @Test
  void noTokenOfASkippedLineIsEmitted() {
    List<BadRecord> skipped = new ArrayList<>();
    JsonOptions options = JsonOptions.defaults().skipBadRecords(skipped::add);
    StepVerifier.create(JsonFlux.tokens(bytes("1\n[2,¦3\n4"), options))
        .expectNext(new LongValue(1), new LongValue(4))
        .verifyComplete();
    assertThat(skipped).extracting(bad -> bad.location().line()).containsExactly(2L);
  }

  @Test
  void errorWaitsForTheTokensOfTheLineBeforeIt() {
    Flux<ByteBuffer> input =
        bytes("[1,2]\n").concatWith(Flux.error(new IllegalStateException("cut")));
    StepVerifier.create(JsonFlux.tokens(input, JsonOptions.defaults().skipBadRecords(bad -> {})), 1)
        .expectNextCount(1)
        .thenRequest(3)
        .expectNextCount(3)
        .verifyErrorMessage("cut");
  }

  @Test
  void handlerCanStopTheReadingByThrowing() {
    JsonOptions options =
        JsonOptions.defaults()
            .skipBadRecords(
                bad -> {
                  throw bad.error();
                });
    StepVerifier.create(JsonFlux.records(bytes("1\nx\n3"), options))
        .expectNextCount(1)
        .verifyError(JsonSyntaxException.class);
  }

  @Test
  void elementsUnwrapTopLevelArraysOnly() {
    Flux<ByteBuffer> input = bytes("[1,[¦2]]\n¦{\"a\":¦[3]}\n[]\n4");
    JsonOptions strict = JsonOptions.defaults();
    for (JsonOptions options : List.of(strict, strict.skipBadRecords(bad -> {}))) {
      StepVerifier.create(JsonFlux.elements(input, options).map(JsonRecord::toString))
          .expectNext("1", "[2]", "{\"a\":[3]}", "4")
          .verifyComplete();
    }
  }
}
