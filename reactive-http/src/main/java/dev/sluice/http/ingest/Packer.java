package dev.sluice.http.ingest;

import dev.sluice.http.ingest.Parcel.Origin;
import dev.sluice.http.ingest.Receipt.Fault;
import dev.sluice.http.sink.Ndjson;
import dev.sluice.json.BadRecord;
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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the client's input as the server would, and packs its records into parcels of lines. */
final class Packer implements RecordCutter.Receiver {
  /** Bounds what is kept about each line, and what tiny bad ones add to the quarantine. */
  private static final int MAX_LINES = 20_000;

  private static final JsonOptions MOST_LENIENT =
      JsonOptions.defaults().allow(JsonExtension.JSON5).framing(Framing.LINES);

  private final int batchSize;
  private final Function<Remedy, String> advice;
  private final RecordCutter cutter;
  private final Ndjson.Builder lines = Ndjson.builder();
  private final List<Origin> origins = new ArrayList<>();
  private final List<Fault> unsendable = new ArrayList<>();
  private final List<Parcel> ready = new ArrayList<>();
  private boolean stopped;
  private boolean packedAny;
  private boolean packedSinceTick;

  Packer(JsonOptions options, int batchSize, Function<Remedy, String> advice) {
    this.advice = advice;
    this.batchSize = batchSize;
    var layout = new Layout(options.numbers(NumberMode.RAW), options.framing().orElse(null), null);
    this.cutter = new RecordCutter(layout, this);
  }

  List<Parcel> feed(ByteBuffer chunk) {
    for (int at = chunk.position(); at < chunk.limit(); at += RecordCutter.STEP) {
      ByteBuffer step = chunk.slice(at, Math.min(RecordCutter.STEP, chunk.limit() - at));
      read(() -> cutter.feed(step));
    }
    return takeReady();
  }

  /** Packs what there is, unless parcels are filling up by themselves. */
  List<Parcel> tick() {
    if (!packedSinceTick && !isEmpty()) {
      pack(null);
    }
    packedSinceTick = false;
    return takeReady();
  }

  /** Even an empty input makes one parcel, which shows whether the server would take it. */
  List<Parcel> endOfInput() {
    read(cutter::endOfInput);
    return breakOff();
  }

  /** Ends the input without reading what is unfinished, which may be only a part of a record. */
  List<Parcel> breakOff() {
    stopped = true;
    if (!isEmpty() || !packedAny) {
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
      unsendable.add(Fault.of(e, advice));
      stop("reading stopped at line " + e.location().line());
    } catch (Refusal e) {
      stop(e.reason(advice));
    } catch (OutOfMemoryError e) {
      throw SendException.outOfMemory(e);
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
  public void bad(BadRecord record) {
    Fault fault = Fault.of(record.error(), advice);
    if (record.isWhole() && isBadOnAnyServer(record.bytes())) {
      byte[] text = new byte[record.bytes().remaining()];
      record.bytes().get(text);
      origins.add(new Origin(record.location(), lines.length(), fault));
      lines.add(text);
    } else {
      unsendable.add(fault);
    }
    packIfFull();
  }

  /**
   * Only such a line is sent for the quarantine. Any other might be stored although it was refused
   * here, or be counted as no record or as several, or make a whole parcel look like UTF-16.
   */
  private static boolean isBadOnAnyServer(ByteBuffer text) {
    if (!text.hasRemaining()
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
    ready.add(new Parcel(lines.build(), List.copyOf(origins), List.copyOf(unsendable), stop));
    origins.clear();
    unsendable.clear();
    packedAny = true;
    packedSinceTick = true;
  }

  private List<Parcel> takeReady() {
    List<Parcel> parcels = List.copyOf(ready);
    ready.clear();
    return parcels;
  }
}
