package dev.sluice.json.flux;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonWriter;
import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Runs items through a {@link JsonWriter}, taking no more of them than demand calls for. */
final class Encoding {
  private static final int BUFFER_SIZE = 8 << 10;

  private Encoding() {}

  static <T> Flux<ByteBuffer> of(
      Publisher<? extends T> items, JsonFormat format, BiConsumer<JsonWriter, T> write) {
    requireNonNull(format, "format");
    Flux<T> source = Flux.from(requireNonNull(items, "items"));
    return Flux.defer(
        () -> {
          JsonWriter writer = JsonWriter.create(format);
          Flux<ByteBuffer> body =
              source.handle(
                  (item, sink) -> {
                    write.accept(writer, item);
                    if (writer.isBetweenValues() || writer.size() >= BUFFER_SIZE) {
                      sink.next(writer.take());
                    }
                  });
          return body.concatWith(Mono.defer(() -> finish(writer)));
        });
  }

  private static Mono<ByteBuffer> finish(JsonWriter writer) {
    writer.finish();
    return writer.size() > 0 ? Mono.just(writer.take()) : Mono.empty();
  }
}
