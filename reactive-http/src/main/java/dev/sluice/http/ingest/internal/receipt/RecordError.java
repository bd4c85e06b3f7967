package dev.sluice.http.ingest.internal.receipt;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.remedy.Remedy;
import java.util.function.Function;

/** What is wrong with one record, and where in the decompressed input. */
public record RecordError(long line, long column, long offset, String message) {

  public static RecordError of(JsonException error, Function<Remedy, String> advice) {
    return at(error.location(), error.reason(advice));
  }

  public static RecordError at(JsonLocation place, String message) {
    return new RecordError(place.line(), place.column(), place.offset(), message);
  }
}
