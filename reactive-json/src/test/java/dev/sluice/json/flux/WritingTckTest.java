package dev.sluice.json.flux;

import dev.sluice.json.JsonFormat;
import java.nio.ByteBuffer;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

public class WritingTckTest extends OperatorVerification<ByteBuffer> {
  @Override
  Publisher<ByteBuffer> apply(Flux<ByteBuffer> numbers) {
    return JsonFlux.writeRecords(JsonFlux.records(numbers), JsonFormat.lines());
  }
}
