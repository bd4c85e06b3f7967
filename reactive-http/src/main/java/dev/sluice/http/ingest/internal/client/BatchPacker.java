package dev.sluice.http.ingest.internal.client;

import dev.sluice.http.ingest.internal.client.OutgoingBatch.Origin;
import dev.sluice.http.ingest.internal.receipt.RecordError;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.record.RecordCutter;
import dev.sluice.http.ingest.internal.record.RecordLayout;
import dev.sluice.http.ingest.internal.record.RecordReceiver;
import dev.sluice.http.ingest.internal.record.RejectedRecord;
import dev.sluice.http.ingest.internal.request.CompressedFormat;
import dev.sluice.http.sink.Ndjson;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.NumberMode;
import dev.sluice.json.remedy.Remedy;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the client's input as the server would, and packs its records into batches of lines. */
final class BatchPacker implements RecordReceiver {
  /** Bounds what is kept about each line, and what tiny bad ones add to the quarantine. */
  private static final int MAX_LINES = 20_000;

  private static final JsonOptions MOST_LENIENT =
      JsonOptions.defaults().allow(JsonExtension.JSON5).framing(Framing.LINES);

  private final int batchSize;
  private final Charset charset;
  private final Function<Remedy, String> advice;
  private final RecordCutter cutter;
  private final Ndjson.Builder lines = Ndjson.builder();
  private final List<Origin> origins = new ArrayList<>();
  private final List<RecordError> unsendable = new ArrayList<>();
  private final List<OutgoingBatch> ready = new ArrayList<>();
  private boolean stopped;
  private final String keyPrefix = UUID.randomUUID() + "-";
  private long packed;
  private boolean packedSinceTick;

  BatchPacker(JsonOptions options, int batchSize, Function<Remedy, String> advice) {
    this.advice = advice;
    this.charset = options.charset();
    this.batchSize = batchSize;
    var layout =
        new RecordLayout(options.numbers(NumberMode.RAW), options.framing().orElse(null), null);
    this.cutter = new RecordCutter(layout, this);
  }

  List<OutgoingBatch> feed(ByteBuffer chunk) {
    for (int at = chunk.position(); at < chunk.limit(); at += RecordCutter.STEP) {
      ByteBuffer step = chunk.slice(at, Math.min(RecordCutter.STEP, chunk.limit() - at));
      read(() -> cutter.feed(step));
    }
    return takeReady();
  }

  /** Packs what there is, unless batches are filling up by themselves. */
  List<OutgoingBatch> tick() {
    if (!packedSinceTick && !isEmpty()) {
      pack(null);
    }
    packedSinceTick = false;
    return takeReady();
  }

  /** Even an empty input makes one batch, which shows whether the server would take it. */
  List<OutgoingBatch> endOfInput() {
    read(cutter::endOfInput);
    return breakOff();
  }

  /** Ends the input without reading what is unfinished, which may be only a part of a record. */
  List<OutgoingBatch> breakOff() {
    stopped = true;
    if (!isEmpty() || packed == 0) {
      pack(null);
    }
    return takeReady();
  }

  boolean hasStopped() {
    return stopped;
  }

  private void read(Runnable step) {
    if (stopped) {
      return;
    }
    try {
      step.run();
      while (cutter.hasBacklog()) {
        cutter.resume();
      }
    } catch (JsonException e) {
      unsendable.add(RecordError.of(e, advice));
      stop("reading stopped at line " + e.location().line());
    } catch (Refusal e) {
      stop(e.reason(advice));
    } catch (OutOfMemoryError e) {
      throw SendFailure.outOfMemory(e);
    }
  }

  private void stop(String reason) {
    stopped = true;
    pack(reason);
  }

  @Override
  public void good(JsonRecord record, JsonLocation place) {
    origins.add(new Origin(place, lines.length(), null));
    lines.add(record.compact()); // So that the next line's offset is exact.
    packIfFull();
  }

  @Override
  public void bad(RejectedRecord record) {
    RecordError fault = record.error(advice);
    ByteBuffer text = record.text();
    if (text != null
        && record.whole()
        && !record.isBinary(charset)
        && isBadOnAnyServer(text.duplicate())) {
      byte[] line = new byte[text.remaining()];
      text.get(line);
      origins.add(new Origin(record.start(), lines.length(), fault));
      lines.add(line);
    } else {
      unsendable.add(fault);
    }
    packIfFull();
  }

  /**
   * Only such a line is sent for the quarantine. Any other might be stored although it was refused
   * here, or be counted as no record or as several, or make a whole batch look like UTF-16 or
   * binary data.
   */
  private static boolean isBadOnAnyServer(ByteBuffer text) {
    if (!text.hasRemaining()
        || CompressedFormat.of(text) != null
        || (text.get(0) & 0xFE) == 0xFE
        || IntStream.range(0, text.limit())
            .map(text::get)
            .anyMatch(b -> b == '\n' || b == '\r' || b == 0)) {
      return false;
    }
    JsonTokenizer lenient = JsonTokenizer.create(MOST_LENIENT);
    lenient.feed(text);
    lenient.endOfInput();
    try {
      while (lenient.skipValue() != JsonKind.END) {}
      return false;
    } catch (JsonException e) {
      return !(e instanceof JsonLimitException);
    }
  }

  private boolean isEmpty() {
    return origins.isEmpty() && unsendable.isEmpty();
  }

  private void packIfFull() {
    if (lines.length() >= batchSize || origins.size() + unsendable.size() >= MAX_LINES) {
      pack(null);
    }
  }

  private void pack(@Nullable String stop) {
    ready.add(
        new OutgoingBatch(
            keyPrefix + packed++,
            lines.build(),
            List.copyOf(origins),
            List.copyOf(unsendable),
            stop));
    origins.clear();
    unsendable.clear();
    packedSinceTick = true;
  }

  private List<OutgoingBatch> takeReady() {
    List<OutgoingBatch> batches = List.copyOf(ready);
    ready.clear();
    return batches;
  }
}
