package dev.sluice.json;

import java.nio.ByteBuffer;

/**
 * A line, an event or an element of an RFC 7464 sequence, that was skipped. It is immutable.
 *
 * @see JsonOptions#skipBadRecords
 */
public final class BadRecord {
  private final JsonException error;
  private final JsonLocation location;
  private final byte[] bytes;
  private final boolean whole;

  BadRecord(JsonException error, JsonLocation location, byte[] bytes, boolean whole) {
    this.error = error;
    this.location = location;
    this.bytes = bytes;
    this.whole = whole;
  }

  /** Returns what is wrong with the record, and where. */
  public JsonException error() {
    return error;
  }

  /** Returns where the record starts. */
  public JsonLocation location() {
    return location;
  }

  /**
   * Returns the record's bytes, without its line break and at most {@link
   * JsonOptions#maxRecordLength()} of them, as a read-only buffer. They may not be valid UTF-8.
   */
  public ByteBuffer bytes() {
    return ByteBuffer.wrap(bytes).asReadOnlyBuffer();
  }

  /** Returns whether {@link #bytes()} holds all of the record. */
  public boolean isWhole() {
    return whole;
  }

  /** Returns the error's message. */
  @Override
  public String toString() {
    return error.getMessage();
  }
}
