package dev.sluice.json.flux;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonToken;
import java.nio.ByteBuffer;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

public class TokensTckTest extends OperatorVerification<JsonToken> {
  @Override
  Publisher<JsonToken> apply(Flux<ByteBuffer> numbers) {
    return JsonFlux.tokens(numbers, JsonOptions.defaults().framing(Framing.SEQUENCE));
  }
}
