package dev.sluice.json.flux;

import dev.sluice.json.JsonRecord;
import java.nio.ByteBuffer;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

public class RecordsTckTest extends OperatorVerification<JsonRecord> {
  @Override
  Publisher<JsonRecord> apply(Flux<ByteBuffer> numbers) {
    return JsonFlux.records(numbers);
  }
}
