package dev.sluice.http.ingest.internal.upload;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.ingest.internal.stats.IngestStats;
import dev.sluice.http.sink.RecordSink;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** What all uploads to one endpoint share, whether they come over HTTP, TCP or UDP. */
public record Uploads(Storage storage, MemoryBudget memory, IngestStats stats) {

  public static Uploads into(RecordSink sink, int maxStreams, long bufferMemory) {
    var stats = new IngestStats();
    return new Uploads(
        new Storage(sink, maxStreams, stats),
        new MemoryBudget(bufferMemory, Schedulers.parallel()),
        stats);
  }

  /** Stores the records of one input. It never fails: the outcome says what went wrong. */
  public Mono<Outcome> run(UploadRequest request, Inflow inflow) {
    return Mono.create(result -> new Upload(request, inflow, this, result).start());
  }
}
