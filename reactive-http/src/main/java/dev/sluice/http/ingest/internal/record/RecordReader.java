package dev.sluice.http.ingest.internal.record;

import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.select.JsonPath;
import java.nio.ByteBuffer;

/** Finds the records of an input whose framing is known, and gives them to a receiver. */
public interface RecordReader {
  JsonPath VALUES = JsonPath.compile("$");

  void feed(ByteBuffer bytes);

  void endOfInput();

  /**
   * Ends an input that was cut off. What is unfinished may be only a part of itself, and is no
   * record.
   */
  default void breakOff() {}

  /** Whether it has stopped short of what it was fed, to bound the work of one step. */
  default boolean hasBacklog() {
    return false;
  }

  default void resume() {}

  long heldBytes();

  static boolean isContainer(JsonRecord value) {
    return value.kind() == JsonKind.START_OBJECT || value.kind() == JsonKind.START_ARRAY;
  }
}
