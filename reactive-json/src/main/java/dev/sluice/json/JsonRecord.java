package dev.sluice.json;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * One whole, valid value and the place that it came from. A record is immutable, so it is safe to
 * keep and to pass between threads.
 *
 * <pre>{@code
 * System.out.println(record.location() + " " + record.pointer() + " " + record.compact());
 * JsonTokenizer tokens = record.tokenizer();
 * }</pre>
 */
public final class JsonRecord {
  /** Padded as a {@link Window} needs, so that a tokenizer can read it in place. */
  private final byte[] bytes;

  private final int from;
  private final int to;
  private final boolean compact;
  private final JsonKind kind;
  private final JsonLocation location;
  private final Pointer pointer;
  private final JsonOptions options;

  JsonRecord(
      byte[] bytes,
      int from,
      int to,
      boolean compact,
      JsonKind kind,
      JsonLocation location,
      Pointer pointer,
      JsonOptions options) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.compact = compact;
    this.kind = kind;
    this.location = location;
    this.pointer = pointer;
    this.options = options;
  }

  /** Returns the value as it was written, in UTF-8, as a read-only buffer. */
  public ByteBuffer bytes() {
    return ByteBuffer.wrap(bytes, from, to - from).slice().asReadOnlyBuffer();
  }

  /** Returns how many bytes the value has. */
  public int length() {
    return to - from;
  }

  /** Returns the kind of the value's first token. */
  public JsonKind kind() {
    return kind;
  }

  /** Returns where the value starts in the input. */
  public JsonLocation location() {
    return location;
  }

  /** Returns the value's JSON Pointer within its top-level value. */
  public String pointer() {
    return pointer.toString();
  }

  /**
   * Returns this value on one line, with no white space between tokens. Numbers and strings keep
   * their spelling.
   */
  public JsonRecord compact() {
    if (compact) {
      return this;
    }
    byte[] packed = new byte[length() + Window.PADDING];
    int count = 0;
    boolean inString = false;
    for (int at = from; at < to; at++) {
      byte b = bytes[at];
      if (b == '\\') {
        packed[count++] = b;
        packed[count++] = bytes[++at];
      } else if (inString || !Lines.isBlank(b)) {
        packed[count++] = b;
        inString ^= b == '"';
      }
    }
    return new JsonRecord(packed, 0, count, true, kind, location, pointer, options);
  }

  /**
   * Returns a new tokenizer that has been fed all of this value. Its locations and pointers are
   * those of the input that the record came from.
   */
  public JsonTokenizer tokenizer() {
    Machine machine =
        new Machine(new Window(bytes, from, to, location.offset()), options, Framing.SINGLE);
    machine.lines.startAt(location);
    machine.nesting.startAt(pointer);
    return new JsonTokenizer(machine, options);
  }

  /** Records are equal if they have the same bytes and came from the same place. */
  @Override
  public boolean equals(Object other) {
    return other instanceof JsonRecord that
        && location.equals(that.location)
        && Arrays.equals(bytes, from, to, that.bytes, that.from, that.to);
  }

  @Override
  public int hashCode() {
    return location.hashCode() * 31 + length();
  }

  /** Returns the value as it was written. */
  @Override
  public String toString() {
    return Text.utf8(bytes, from, to);
  }
}
