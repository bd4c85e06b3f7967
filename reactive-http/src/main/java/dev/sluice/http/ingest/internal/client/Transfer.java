package dev.sluice.http.ingest.internal.client;

import dev.sluice.http.ingest.internal.receipt.ReceiptData;
import dev.sluice.json.JsonOptions;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Takes one input through the packer and the sender, a batch at a time. */
public final class Transfer {
  /** How long records wait for their batch to fill when the input pauses. */
  private static final Duration LINGER = Duration.ofSeconds(1);

  private Transfer() {}

  /** Gives a receipt for each batch, or ends with a {@link SendFailure} or the input's error. */
  public static Flux<ReceiptData> of(
      Publisher<ByteBuffer> input, JsonOptions options, ClientSettings settings) {
    return Flux.using(
            () -> new RetryingSender(settings),
            sender ->
                send(input, new BatchPacker(options, settings.batchSize, settings.advice), sender),
            RetryingSender::close)
        // A sender begins by reading its certificates.
        .subscribeOn(Schedulers.boundedElastic(), /* requestOnSeparateThread= */ false);
  }

  private static Flux<ReceiptData> send(
      Publisher<ByteBuffer> input, BatchPacker packer, RetryingSender sender) {
    var inputFailure = new AtomicReference<Throwable>();
    // A chunk is copied because it may be kept waiting past its onNext. It is left unconsumed, for
    // a retry may bring the same one again.
    Flux<Supplier<List<OutgoingBatch>>> chunks =
        Flux.from(input)
            .map(chunk -> ByteBuffer.allocate(chunk.remaining()).put(chunk.duplicate()).flip())
            .<Supplier<List<OutgoingBatch>>>map(chunk -> () -> packer.feed(chunk))
            .concatWithValues(packer::endOfInput)
            .doOnError(inputFailure::set)
            .onErrorReturn(packer::breakOff);
    Flux<Supplier<List<OutgoingBatch>>> ticks =
        Flux.interval(LINGER).onBackpressureDrop().map(tick -> packer::tick);
    return Flux.merge(1, chunks, ticks)
        .map(Supplier::get)
        .takeUntil(ready -> packer.hasStopped())
        .concatMapIterable(ready -> ready, 1)
        .concatMap(sender::deliver, 0)
        .concatWith(Mono.fromSupplier(inputFailure::get).flatMap(Mono::error));
  }
}
