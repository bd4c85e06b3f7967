package dev.sluice.json.flux;

import dev.sluice.json.Chunks;
import java.nio.ByteBuffer;
import java.util.stream.LongStream;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;
import org.reactivestreams.tck.TestEnvironment;
import reactor.core.publisher.Flux;

/** The Reactive Streams TCK, on an operator that makes one item of each number in a sequence. */
abstract class OperatorVerification<T> extends PublisherVerification<T> {
  OperatorVerification() {
    super(new TestEnvironment(2000, 20, 5), 50);
  }

  abstract Publisher<T> apply(Flux<ByteBuffer> numbers);

  /** Three numbers to a chunk, with the last of them cut off from its delimiter. */
  @Override
  public Publisher<T> createPublisher(long count) {
    return apply(
        Flux.fromStream(() -> LongStream.iterate(count, n -> n > 0, n -> n - 3).boxed())
            .map(left -> Chunks.of(" 1".repeat((int) Math.min(3, left)))));
  }

  @Override
  public Publisher<T> createFailedPublisher() {
    return apply(Flux.error(new IllegalStateException("failed")));
  }
}
