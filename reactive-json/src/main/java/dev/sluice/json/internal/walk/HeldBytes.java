package dev.sluice.json.internal.walk;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.RecordAccess;
import dev.sluice.json.remedy.Remedy;

/** Counts the records that wait in a queue against the record limit. */
final class HeldBytes {
  /** About what a record takes besides its bytes. */
  private static final int OVERHEAD = 512;

  /** So many records count by their bytes alone, so that a small limit means what it says. */
  private static final int FEW = 64;

  private final Cursor cursor;
  private final String what;
  private long bytes;
  private long records;

  HeldBytes(Cursor cursor, String what) {
    this.cursor = cursor;
    this.what = what;
  }

  void add(JsonRecord record) {
    add(record, 0);
  }

  /** The extra bytes are counted until all is cleared. */
  void add(JsonRecord record, long extra) {
    bytes += record.length() + extra;
    records++;
    int limit = cursor.settings().maxRecordLength();
    if (total() > limit) {
      String expected = "at most " + limit + " bytes of " + what;
      throw cursor.toException(
          RecordAccess.valueOf(record)
              .exceeded(
                  new Mismatch(
                      expected,
                      "more",
                      records
                          + " are held, and each takes about "
                          + OVERHEAD
                          + " bytes besides its text",
                      Remedy.RAISE_MAX_RECORD_LENGTH)));
    }
  }

  void remove(JsonRecord record) {
    bytes -= record.length();
    records--;
  }

  void clear() {
    bytes = 0;
    records = 0;
  }

  long total() {
    return bytes + Math.max(0, records - FEW) * OVERHEAD;
  }
}
