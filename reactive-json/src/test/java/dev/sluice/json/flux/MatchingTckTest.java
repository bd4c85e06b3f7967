package dev.sluice.json.flux;

import java.nio.ByteBuffer;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

public class MatchingTckTest extends OperatorVerification<JsonMatch> {
  @Override
  Publisher<JsonMatch> apply(Flux<ByteBuffer> numbers) {
    return numbers.transform(JsonFlux.matching(JsonQuery.of("$")));
  }
}
