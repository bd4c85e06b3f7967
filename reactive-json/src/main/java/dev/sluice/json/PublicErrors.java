package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.error.Fault;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.read.Errors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives the faults of the stages behind the API their public types. */
record PublicErrors(@Nullable Consumer<BadRecord> handler) implements Errors {
  @Override
  public JsonException toException(Fault fault) {
    return switch (fault.type) {
      case SYNTAX -> new JsonSyntaxException(fault);
      case TRUNCATED -> new JsonTruncatedException(fault);
      case SHAPE -> new JsonShapeException(fault.position, fault.pointer, fault.mismatch);
      case LIMIT -> new JsonLimitException(fault);
    };
  }

  @Override
  public boolean endsReading(RuntimeException thrown) {
    return thrown instanceof JsonException;
  }

  @Override
  public void skipped(Fault fault, Position start, byte[] bytes, boolean whole) {
    BadRecord record = new BadRecord(toException(fault), new JsonLocation(start), bytes, whole);
    requireNonNull(handler).accept(record);
  }
}
