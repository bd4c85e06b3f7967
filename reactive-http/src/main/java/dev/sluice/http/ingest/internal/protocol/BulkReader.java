package dev.sluice.http.ingest.internal.protocol;

import dev.sluice.http.ingest.internal.protocol.BulkActions.Operation;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.record.RecordReader;
import dev.sluice.http.ingest.internal.record.RecordReceiver;
import dev.sluice.http.ingest.internal.record.RejectedRecord;
import dev.sluice.json.BadRecord;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads lines that are an action and its document in turn. Only the documents are records. */
final class BulkReader implements RecordReader {
  private static final RejectedRecord.Reason UNSUPPORTED =
      advice -> "only index and create are supported, since records are never changed";
  private static final RejectedRecord.Reason ONE_A_LINE =
      advice -> "an action must have its document on the next line";

  private record Pending(Operation type, JsonRecord action) {}

  private final JsonTokenizer lines;
  private final BulkActions actions;
  private final RecordReceiver receiver;

  /** The action whose document is next. */
  private @Nullable Pending pending;

  BulkReader(JsonOptions options, BulkActions actions, RecordReceiver receiver) {
    this.lines = JsonTokenizer.create(options.framing(Framing.LINES).skipBadRecords(this::badLine));
    this.actions = actions;
    this.receiver = receiver;
  }

  @Override
  public void feed(ByteBuffer bytes) {
    lines.feed(bytes);
    drain();
  }

  @Override
  public void endOfInput() {
    lines.endOfInput();
    drain();
    takePending(Long.MAX_VALUE);
  }

  @Override
  public long heldBytes() {
    return lines.heldBytes()
        + actions.heldBytes()
        + (pending == null ? 0 : pending.action.length());
  }

  private void drain() {
    while (lines.nextRecord().startsValue()) {
      JsonRecord line = lines.record();
      Operation type = takePending(line.location().line());
      if (type == null) {
        readAction(line);
      } else if (!type.isStored()) {
        receiver.bad(RejectedRecord.of(line, UNSUPPORTED));
      } else if (line.kind() != JsonKind.START_OBJECT) {
        receiver.bad(RejectedRecord.of(line, advice -> "a document must be an object"));
      } else {
        receiver.good(line, line.location());
      }
    }
  }

  private void badLine(BadRecord line) {
    if (takePending(line.location().line()) == null) {
      throw noAction(line.location().line());
    }
    receiver.bad(RejectedRecord.of(line));
  }

  /** Ends the pending action, and returns its type if this line is its document. */
  private @Nullable Operation takePending(long line) {
    Pending last = pending;
    pending = null;
    if (last != null && line == last.action.location().line() + 1) {
      actions.add(last.type, line);
      return last.type;
    } else if (last != null) {
      reject(last, ONE_A_LINE);
    }
    return null;
  }

  private void readAction(JsonRecord line) {
    var action = new Pending(typeOf(line), line);
    if (action.type == Operation.DELETE) {
      reject(action, UNSUPPORTED);
    } else {
      pending = action;
    }
  }

  private void reject(Pending alone, RejectedRecord.Reason reason) {
    actions.add(alone.type, alone.action.location().line());
    receiver.bad(RejectedRecord.of(alone.action, reason));
  }

  private static Operation typeOf(JsonRecord line) {
    JsonTokenizer action = line.tokenizer();
    if (action.next() == JsonKind.START_OBJECT && action.next() == JsonKind.NAME) {
      String word = action.text();
      boolean hasOnlyItsSettings =
          action.skipValue() == JsonKind.START_OBJECT && action.next() == JsonKind.END_OBJECT;
      for (Operation type : Operation.values()) {
        if (hasOnlyItsSettings && type.word().equals(word)) {
          return type;
        }
      }
    }
    throw noAction(line.location().line());
  }

  /** From here on there is no telling which lines are documents. */
  private static Refusal noAction(long line) {
    return Refusal.unreadable(
        "reading stopped at line " + line + ": expected an action, such as {\"index\":{}}");
  }
}
