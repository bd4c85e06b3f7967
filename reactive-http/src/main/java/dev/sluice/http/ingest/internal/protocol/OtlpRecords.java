package dev.sluice.http.ingest.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.ingest.internal.record.RecordReceiver;
import dev.sluice.http.ingest.internal.record.RejectedRecord;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Joins each log record with its resource and its scope, which may come after it or not at all. */
final class OtlpRecords {
  /** About what a waiting record takes besides its text. */
  private static final int OVERHEAD = 256;

  private static final int MOST_WAITING = 8 << 20;

  /** A resource or a scope, as far as it is known. */
  static final class Context {
    private @Nullable JsonRecord value;
    private boolean settled;

    void set(JsonRecord found) {
      if (settled) {
        throw found.error(
            "a resource or a scope must come once, and before "
                + (MOST_WAITING >> 20)
                + " MiB of its records");
      }
      value = found;
      settled = true;
    }

    private long length() {
      return value == null ? 0 : value.length();
    }
  }

  private record Waiting(JsonRecord logRecord, Context resource, Context scope) {}

  private final JsonOptions options;
  private final RecordReceiver receiver;
  private final Queue<Waiting> waiting = new ArrayDeque<>();
  private Context resource = new Context();
  private Context scope = new Context();
  private long waitingBytes;

  OtlpRecords(JsonOptions options, RecordReceiver receiver) {
    this.options = options.charset(UTF_8).framing(Framing.SINGLE);
    this.receiver = receiver;
  }

  Context resource() {
    return resource;
  }

  Context scope() {
    return scope;
  }

  void add(JsonRecord logRecord) {
    waiting.add(new Waiting(logRecord, resource, scope));
    hold(logRecord.length() + OVERHEAD);
  }

  void endScope() {
    scope.settled = true;
    hold(waiting.isEmpty() ? 0 : scope.length());
    scope = new Context();
  }

  void endResource() {
    resource.settled = true;
    resource = new Context();
  }

  /** Past the bound, whatever has not come is taken to be absent. */
  private void hold(long bytes) {
    waitingBytes += bytes;
    if (waitingBytes > MOST_WAITING) {
      resource.settled = true;
      scope.settled = true;
    }
  }

  long heldBytes() {
    return waitingBytes + resource.length() + scope.length();
  }

  boolean isNextReady() {
    Waiting next = waiting.peek();
    return next != null && next.resource.settled && next.scope.settled;
  }

  /** Gives the receiver one record, and returns about how long that is. */
  long emitNext() {
    Waiting next = waiting.remove();
    JsonRecord logRecord = next.logRecord;
    waitingBytes = waiting.isEmpty() ? 0 : waitingBytes - logRecord.length() - OVERHEAD;
    if (logRecord.kind() != JsonKind.START_OBJECT) {
      receiver.bad(RejectedRecord.of(logRecord, advice -> "a log record must be an object"));
    } else {
      join(next);
    }
    return logRecord.length() + next.resource.length() + next.scope.length();
  }

  /** The whole is read as a record of its own, so that each of the server's limits holds for it. */
  private void join(Waiting parts) {
    JsonTokenizer joined = JsonTokenizer.create(options);
    joined.feed(UTF_8.encode("{"));
    feed(joined, "resource", parts.resource.value, ",");
    feed(joined, "scope", parts.scope.value, ",");
    feed(joined, "logRecord", parts.logRecord, "}");
    joined.endOfInput();
    try {
      joined.nextRecord();
    } catch (JsonException pastALimit) {
      receiver.bad(RejectedRecord.of(parts.logRecord, pastALimit::reason));
      return;
    }
    receiver.good(joined.record(), parts.logRecord.location());
  }

  private static void feed(
      JsonTokenizer joined, String name, @Nullable JsonRecord value, String after) {
    if (value != null) {
      joined.feed(ByteBuffer.wrap(("\"" + name + "\":").getBytes(UTF_8)));
      joined.feed(value.bytes());
      joined.feed(ByteBuffer.wrap(after.getBytes(UTF_8)));
    }
  }
}
