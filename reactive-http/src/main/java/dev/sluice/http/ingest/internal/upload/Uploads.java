package dev.sluice.http.ingest.internal.upload;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.record.RecordReceiver;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.ingest.internal.stats.IngestStats;
import dev.sluice.http.sink.RecordSink;
import dev.sluice.json.flux.JsonRewrite;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** What all uploads to one endpoint share, whether they come over HTTP, TCP or UDP. */
public record Uploads(
    Storage storage, MemoryBudget memory, IngestStats stats, @Nullable JsonRewrite rewrite) {

  public static Uploads into(
      RecordSink sink, int maxStreams, long bufferMemory, @Nullable JsonRewrite rewrite) {
    var stats = new IngestStats();
    return new Uploads(
        new Storage(sink, maxStreams, stats),
        new MemoryBudget(bufferMemory, Schedulers.parallel()),
        stats,
        rewrite);
  }

  RecordReceiver redacting(RecordReceiver receiver) {
    return rewrite == null ? receiver : new Redaction(rewrite, receiver);
  }

  /** Stores the records of one input. It never fails: the outcome says what went wrong. */
  public Mono<Outcome> run(UploadRequest request, Inflow inflow) {
    return Mono.create(result -> new Upload(request, inflow, this, result).start());
  }
}
