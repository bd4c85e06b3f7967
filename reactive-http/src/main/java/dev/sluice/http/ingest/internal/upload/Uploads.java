package dev.sluice.http.ingest.internal.upload;

import dev.sluice.http.ingest.internal.key.KeyClaims;
import dev.sluice.http.ingest.internal.key.KeyedBody;
import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.record.RecordReceiver;
import dev.sluice.http.ingest.internal.request.Sender;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.ingest.internal.stats.IngestStats;
import dev.sluice.http.sink.RecordSink;
import dev.sluice.json.flux.JsonRewrite;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.scheduler.Schedulers;

/**
 * What all uploads to one endpoint share, whether they come over HTTP, TCP or UDP.
 *
 * @param wraps whether each record gets an {@link Envelope}
 */
public record Uploads(
    Storage storage,
    MemoryBudget memory,
    IngestStats stats,
    KeyClaims claims,
    @Nullable JsonRewrite rewrite,
    boolean wraps) {

  public static Uploads into(
      RecordSink sink,
      int maxStreams,
      long bufferMemory,
      @Nullable JsonRewrite rewrite,
      boolean wraps) {
    var stats = new IngestStats();
    return new Uploads(
        new Storage(sink, maxStreams, stats),
        new MemoryBudget(bufferMemory, Schedulers.parallel()),
        stats,
        new KeyClaims(),
        rewrite,
        wraps);
  }

  RecordReceiver redacting(RecordReceiver receiver) {
    return rewrite == null ? receiver : new Redaction(rewrite, receiver);
  }

  /** Stores the records of one input. It never fails: the outcome says what went wrong. */
  public Mono<Outcome> run(UploadRequest request, Inflow inflow, Supplier<Sender> sender) {
    return Mono.create(
        result -> {
          var start = new Start(this, request, inflow, wraps ? new Envelope(sender) : null, result);
          String key = request.key();
          if (key == null) {
            start.upload(null, result::success);
          } else {
            claims
                .claim(request.stream(), key)
                .subscribe(claim -> start.resume(key, claim), start::refuse);
          }
        });
  }

  /** An upload that is about to begin. */
  private record Start(
      Uploads all,
      UploadRequest request,
      Inflow inflow,
      @Nullable Envelope envelope,
      MonoSink<Outcome> result) {

    /**
     * The key is released only when the sink has answered for the last batch, even if the sender
     * has gone.
     */
    void resume(String key, KeyClaims.Claim claim) {
      Consumer<Outcome> end =
          outcome -> {
            claim.release();
            result.success(outcome);
          };
      all.storage
          .progress(request.stream(), key)
          .doOnNext(
              stored -> claim.onWanted(upload(new KeyedBody(stored, origin()), end)::stopIfSilent))
          .subscribe(null, failure -> end.accept(outcomeOf(failure)));
    }

    void refuse(Throwable failure) {
      result.success(outcomeOf(failure));
    }

    private Outcome outcomeOf(Throwable failure) {
      return Outcome.of(failure instanceof Refusal refusal ? refusal : all.storage.broke(failure));
    }

    private String origin() {
      return envelope == null ? "" : envelope.origin();
    }

    Upload upload(@Nullable KeyedBody keyed, Consumer<Outcome> end) {
      var quarantine = new Quarantine(request.stream(), all.storage.maxLineLength());
      var upload =
          new Upload(request, inflow, all, new Batcher(request, quarantine, keyed, envelope), end);
      result.onCancel(upload::cancel);
      upload.start();
      return upload;
    }
  }
}
