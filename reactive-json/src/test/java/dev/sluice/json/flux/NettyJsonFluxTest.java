package dev.sluice.json.flux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.JsonRecord;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class NettyJsonFluxTest {
  @Test
  void compositeBufferIsReadAsOne() {
    ByteBuf composite = Unpooled.wrappedBuffer(pooled("[{\"a\":"), pooled("1}]"));

    assertThat(NettyJsonFlux.tokens(Flux.just(composite)).count().block()).isEqualTo(6);
    assertThat(composite.release()).isTrue();
  }

  @Test
  void batchAndSequenceGiveTheirElementsAlike() {
    Flux<ByteBuf> bytes = Flux.just(Unpooled.copiedBuffer("[1,[2]] 3", UTF_8));

    assertThat(NettyJsonFlux.elements(bytes).map(JsonRecord::toString).toIterable())
        .containsExactly("1", "[2]", "3");
  }

  @Test
  void cancellingLeavesEachPooledBufferToBeReleasedOnceByItsSource() {
    TestPublisher<ByteBuf> source =
        TestPublisher.createNoncompliant(TestPublisher.Violation.DEFER_CANCELLATION);
    List<Boolean> freedBySource = new ArrayList<>();
    Runnable lendAsReactorNettyDoes =
        () -> {
          for (String text : List.of("{\"a\"", ":1}{\"b\":2}")) {
            ByteBuf buffer = pooled(text);
            source.next(buffer);
            freedBySource.add(buffer.release());
          }
        };

    StepVerifier.create(
            NettyJsonFlux.records(source)
                .map(JsonRecord::toString)
                .take(1)
                .doOnDiscard(ByteBuf.class, ByteBuf::release))
        .then(lendAsReactorNettyDoes)
        .expectNext("{\"a\":1}")
        .verifyComplete();
    assertThat(freedBySource).containsExactly(true, true);
    source.assertCancelled();
  }

  private static ByteBuf pooled(String text) {
    return PooledByteBufAllocator.DEFAULT.directBuffer().writeBytes(text.getBytes(UTF_8));
  }
}
