package dev.sluice.http.ingest.internal.upload;

import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;

import dev.sluice.http.ingest.internal.receipt.RecordError;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.stats.IngestStats;
import dev.sluice.http.ingest.internal.stats.SinkHealth;
import dev.sluice.http.ingest.internal.stats.StreamCounters;
import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.KeyProgress;
import dev.sluice.http.sink.LinesTooLongException;
import dev.sluice.http.sink.Ndjson;
import dev.sluice.http.sink.RecordSink;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.util.Logger;
import reactor.util.Loggers;

/** The sink as uploads see it: with a limit on its streams, their totals, and its health. */
public final class Storage {
  private static final Logger log = Loggers.getLogger("dev.sluice.http.ingest.Ingest");

  private final RecordSink sink;
  private final int maxStreams;
  private final IngestStats stats;
  private final Map<String, StreamCounters> streams = new ConcurrentHashMap<>();
  private final Sinks.Many<StreamCounters> opened = Sinks.many().replay().all();
  private final SinkHealth health = new SinkHealth();

  Storage(RecordSink sink, int maxStreams, IngestStats stats) {
    this.sink = sink;
    this.maxStreams = maxStreams;
    this.stats = stats;
    sink.existingStreams().forEach(this::add);
  }

  int maxLineLength() {
    return sink.maxLineLength();
  }

  /** Refuses a stream that would be one too many. A stream counts once something is stored. */
  public void checkRoomFor(String stream) {
    if (streams.size() >= maxStreams && !streams.containsKey(stream)) {
      throw new Refusal(
          FORBIDDEN,
          "the server has reached its limit of " + maxStreams + " streams, which is --max-streams");
    }
  }

  /** Stores the batch, or fails with a {@link Refusal} or a {@link LinesTooLongException}. */
  Mono<Void> store(Batch batch, @Nullable RecordError latestError) {
    if (latestError != null) {
      stats.rejected(batch.stream(), "line " + latestError.line() + ": " + latestError.message());
    }
    return Mono.defer(
        () -> {
          StreamCounters totals = open(batch.stream());
          return Mono.defer(() -> sink.store(batch))
              .doOnSuccess(done -> succeeded(totals, batch))
              .onErrorMap(error -> failed(totals, batch, error));
        });
  }

  /**
   * Gives how much is stored under a key, which may be nothing, or fails with a {@link Refusal}.
   */
  Mono<KeyProgress> progress(String stream, String key) {
    return Mono.defer(() -> sink.progress(stream, key))
        .defaultIfEmpty(new KeyProgress(key, 0, 0, 0))
        .onErrorMap(this::unavailable);
  }

  private StreamCounters open(String stream) {
    StreamCounters totals = streams.get(stream);
    if (totals != null) {
      return totals;
    }
    synchronized (this) {
      checkRoomFor(stream);
      totals = streams.get(stream);
      return totals != null ? totals : add(stream);
    }
  }

  private StreamCounters add(String stream) {
    var totals = new StreamCounters(stream);
    streams.put(stream, totals);
    opened.tryEmitNext(totals).orThrow();
    return totals;
  }

  private void succeeded(StreamCounters totals, Batch batch) {
    totals.add(batch.records().count(), batch.rejected().count(), batch.records().length());
    health.succeeded();
  }

  private RuntimeException failed(StreamCounters totals, Batch batch, Throwable cause) {
    if (cause instanceof LinesTooLongException tooLong) {
      IntSummaryStatistics records = lengths(batch.records(), tooLong.records());
      IntSummaryStatistics rejected = lengths(batch.rejected(), tooLong.rejected());
      if (Math.min(records.getMin(), rejected.getMin()) > Quarantine.ENVELOPE) {
        totals.add(
            batch.records().count() - records.getCount(),
            batch.rejected().count() - rejected.getCount(),
            batch.records().length() - records.getSum() - records.getCount());
        health.succeeded();
        return tooLong;
      }
    }
    return unavailable(cause);
  }

  /** The cause may name paths and hosts, so it goes to the log and not to the sender. */
  private Refusal unavailable(Throwable cause) {
    health.failed(cause);
    return Refusal.unavailable("the records could not be stored; send them again");
  }

  /** A line that is not there has none, which makes the sink's answer a failure. */
  private static IntSummaryStatistics lengths(Ndjson text, BitSet indices) {
    List<ByteBuffer> lines = text.lines();
    return indices.stream()
        .map(i -> i < lines.size() ? lines.get(i).remaining() : 0)
        .summaryStatistics();
  }

  /** Logs a fault of our own, and returns what to tell the sender. */
  Refusal broke(Throwable cause) {
    log.error("An upload failed unexpectedly", cause);
    return Refusal.unavailable("the server could not read the body; send it again");
  }

  public boolean isFailing() {
    return health.isFailing();
  }

  public List<StreamCounters> streams() {
    return streams.values().stream().sorted(Comparator.comparing(StreamCounters::name)).toList();
  }

  public Flux<StreamCounters> watchStreams() {
    return opened.asFlux();
  }
}
