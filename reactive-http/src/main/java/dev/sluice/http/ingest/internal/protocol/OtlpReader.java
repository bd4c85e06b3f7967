package dev.sluice.http.ingest.internal.protocol;

import dev.sluice.http.ingest.internal.record.RecordCutter;
import dev.sluice.http.ingest.internal.record.RecordReader;
import dev.sluice.http.ingest.internal.record.RecordReceiver;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonTokenizer;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parts of an {@code ExportLogsServiceRequest}. It is three objects deep, each with an
 * array of the next: the request, those for a resource, and those for a scope. Unknown members are
 * passed over, as OTLP asks.
 */
final class OtlpReader implements RecordReader {
  private static final int REQUEST = 1;
  private static final int RESOURCE = 3;
  private static final int SCOPE = 5;
  private static final int LOG_RECORDS = 6;

  /** Each object's array. Some senders spell them as the .proto file does. */
  private static final List<List<String>> ARRAYS =
      List.of(
          List.of("resourceLogs", "resource_logs"),
          List.of("scopeLogs", "scope_logs"),
          List.of("logRecords", "log_records"));

  private final JsonTokenizer in;
  private final OtlpRecords records;

  /** Odd in an object, and even in an array. */
  private int depth;

  /** The name whose value is next. */
  private @Nullable String member;

  private boolean hasLogs;
  private boolean hasOthers;
  private boolean paused;

  OtlpReader(JsonOptions options, RecordReceiver receiver) {
    // One log record that passes a limit is only a bad record, so there must be room to read past
    // it.
    int longest = (int) Math.min(Math.max(2L * options.maxRecordLength(), 8 << 20), 1 << 30);
    this.in =
        JsonTokenizer.create(
            options
                .framing(Framing.SINGLE)
                .maxRecordLength(longest)
                .maxStringLength(longest)
                .maxDepth(Math.max(options.maxDepth(), 2 * JsonOptions.defaults().maxDepth())));
    this.records = new OtlpRecords(options, receiver);
  }

  @Override
  public void feed(ByteBuffer bytes) {
    in.feed(bytes);
    resume();
  }

  @Override
  public void endOfInput() {
    in.endOfInput();
    resume();
  }

  @Override
  public boolean hasBacklog() {
    return paused;
  }

  /** A resource is repeated for each record, so a little input can make a great deal. */
  @Override
  public void resume() {
    long made = 0;
    while (made < RecordCutter.STEP && (records.isNextReady() || step())) {
      made += records.isNextReady() ? records.emitNext() : 0;
    }
    paused = made >= RecordCutter.STEP;
  }

  @Override
  public long heldBytes() {
    return in.heldBytes() + records.heldBytes();
  }

  /** False means: more input, or the end. */
  private boolean step() {
    if (member != null) {
      boolean read = readValueOf(member);
      member = read ? null : member;
      return read;
    }
    JsonKind kind = depth == LOG_RECORDS ? in.nextRecord() : in.next();
    if (kind == JsonKind.NEED_INPUT || kind == JsonKind.END) {
      return false;
    } else if (kind == JsonKind.NAME) {
      member = in.text();
    } else if (!kind.startsValue()) {
      leave();
    } else if (depth == LOG_RECORDS) {
      records.add(in.record());
    } else if (kind == JsonKind.START_OBJECT) {
      depth++;
    } else {
      throw in.error("OTLP has an object here");
    }
    return true;
  }

  private boolean readValueOf(String name) {
    if (ARRAYS.get(depth / 2).contains(name)) {
      JsonKind kind = in.next();
      if (kind.startsValue() && kind != JsonKind.START_ARRAY && kind != JsonKind.NULL) {
        throw in.error("OTLP has an array here");
      }
      hasLogs = true;
      depth += kind == JsonKind.START_ARRAY ? 1 : 0;
      return kind.startsValue();
    } else if (name.equals(depth == RESOURCE ? "resource" : "scope") && depth != REQUEST) {
      boolean whole = in.nextRecord().startsValue();
      if (whole) {
        (depth == RESOURCE ? records.resource() : records.scope()).set(in.record());
      }
      return whole;
    } else if (name.equals("instrumentationLibraryLogs")) {
      throw in.error("instrumentationLibraryLogs is from before OTLP 1.0; send scopeLogs");
    }
    hasOthers = true;
    return in.skipValue().startsValue();
  }

  private void leave() {
    if (depth == SCOPE) {
      records.endScope();
    } else if (depth == RESOURCE) {
      records.endResource();
    } else if (depth == REQUEST && hasOthers && !hasLogs) {
      throw in.error("the body has no resourceLogs; this route takes only OTLP's logs");
    }
    depth--;
  }
}
