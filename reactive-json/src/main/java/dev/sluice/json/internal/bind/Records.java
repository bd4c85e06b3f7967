package dev.sluice.json.internal.bind;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.NumberMode;

/** What a binder does with a record before and after Jackson has it. */
public final class Records {
  private Records() {}

  /** Returns the record's tokens as Jackson wants them, however the record was read. */
  public static JsonTokenizer tokenizer(JsonRecord record) {
    return record.tokenizer(record.options().numbers(NumberMode.NATIVE).wholeStrings());
  }

  /**
   * Marks Jackson's error as the record's fault. That adds the record's pointer, which Jackson
   * cannot know, and lets a server tell bad input from its own mistakes.
   */
  public static <E extends RuntimeException> E blame(JsonRecord record, E error) {
    error.addSuppressed(record.error("this value could not be bound"));
    return error;
  }
}
