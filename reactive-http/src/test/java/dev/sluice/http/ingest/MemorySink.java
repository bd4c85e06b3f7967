package dev.sluice.http.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.LinesTooLongException;
import dev.sluice.http.sink.Ndjson;
import dev.sluice.http.sink.RecordSink;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** A sink such as an application might write, which a test can stall or break. */
public final class MemorySink implements RecordSink {
  private final List<String> records = new ArrayList<>();
  private final List<String> rejected = new ArrayList<>();
  private int longest = Integer.MAX_VALUE;
  private volatile Mono<Void> obstacle = Mono.empty();

  @Override
  public Mono<Void> store(Batch batch) {
    return obstacle.then(Mono.fromRunnable(() -> keep(batch)));
  }

  /** Leaves out longer lines, and says so only when it is given one. */
  synchronized void refuseLinesOver(int length) {
    longest = length;
  }

  /** Makes every batch wait for this, and fail if it does. */
  void obstruct(Mono<Void> next) {
    obstacle = next;
  }

  /** Holds every batch until the returned action is run. */
  public Runnable stall() {
    Sinks.Empty<Void> release = Sinks.empty();
    obstacle = release.asMono();
    return () -> release.tryEmitEmpty();
  }

  /** Fails every batch until the returned action is run. */
  public Runnable fail(Exception cause) {
    obstacle = Mono.error(cause);
    return () -> obstacle = Mono.empty();
  }

  public synchronized List<String> records() {
    return List.copyOf(records);
  }

  public synchronized List<String> rejected() {
    return List.copyOf(rejected);
  }

  private synchronized void keep(Batch batch) {
    BitSet longRecords = keep(batch.records(), records);
    BitSet longEntries = keep(batch.rejected(), rejected);
    if (!longRecords.isEmpty() || !longEntries.isEmpty()) {
      throw new LinesTooLongException("too long for the table", longRecords, longEntries);
    }
  }

  private BitSet keep(Ndjson text, List<String> kept) {
    List<ByteBuffer> lines = text.lines();
    var tooLong = new BitSet();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).remaining() > longest) {
        tooLong.set(i);
      } else {
        kept.add(UTF_8.decode(lines.get(i)).toString());
      }
    }
    return tooLong;
  }
}
