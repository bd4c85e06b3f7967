package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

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
  private final Origin origin;
  private final String path;

  /** Where a record came from, and how it was read. */
  record Origin(JsonLocation location, Pointer pointer, JsonOptions options, Charset charset) {}

  JsonRecord(
      byte[] bytes, int from, int to, boolean compact, JsonKind kind, Origin origin, String path) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.compact = compact;
    this.kind = kind;
    this.origin = origin;
    this.path = path;
  }

  /** Returns the value as it was written, in UTF-8, as a read-only buffer. */
  public ByteBuffer bytes() {
    return ByteBuffer.wrap(bytes, from, to - from).slice().asReadOnlyBuffer();
  }

  /** Copies the value's {@link #length()} bytes into {@code target}, from {@code offset} on. */
  public void copyTo(byte[] target, int offset) {
    System.arraycopy(bytes, from, target, offset, to - from);
  }

  /** Returns how many bytes the value has. */
  public int length() {
    return to - from;
  }

  /** Returns the kind of the value's first token, with strings taken whole. */
  public JsonKind kind() {
    return kind;
  }

  /** Returns where the value starts in the input. */
  public JsonLocation location() {
    return origin.location;
  }

  /** Returns the value's JSON Pointer within its top-level value. */
  public String pointer() {
    return origin.pointer.toString();
  }

  /** Returns the path that selected this value, as it was given. It is {@code $} by default. */
  public String path() {
    return path;
  }

  /** Returns this record with another {@link #path()}. */
  public JsonRecord withPath(String path) {
    return requireNonNull(path, "path").equals(this.path)
        ? this
        : new JsonRecord(bytes, from, to, compact, kind, origin, path);
  }

  /**
   * Returns this value on one line, with no white space between tokens and with numbers spelled as
   * they were. Whatever needed an extension is rewritten as JSON, except for NaN and the
   * infinities.
   */
  public JsonRecord compact() {
    if (compact) {
      return this;
    }
    if (origin.options.isStrict()) {
      byte[] packed = new byte[length() + Window.PADDING];
      return new JsonRecord(packed, 0, copyWithoutBlanks(packed), true, kind, origin, path);
    }
    JsonWriter writer = JsonWriter.create(JsonFormat.compact().allowNonFinite());
    writer.write(this);
    int length = writer.size();
    byte[] packed = new byte[length + Window.PADDING];
    writer.take().get(packed, 0, length);
    // A token can come out longer than the limit that it was read within: .5 becomes 0.5.
    JsonOptions options = origin.options.withLongestTokens();
    Origin rewritten = new Origin(origin.location, origin.pointer, options, origin.charset);
    return new JsonRecord(packed, 0, length, true, kind, rewritten, path);
  }

  private int copyWithoutBlanks(byte[] target) {
    int count = 0;
    boolean inString = false;
    for (int at = from; at < to; at++) {
      byte b = bytes[at];
      if (b == '\\') {
        target[count++] = b;
        target[count++] = bytes[++at];
      } else if (inString || !Lines.isBlank(b)) {
        target[count++] = b;
        inString ^= b == '"';
      }
    }
    return count;
  }

  /** Returns the options that the value was read with. */
  public JsonOptions options() {
    return origin.options;
  }

  /**
   * Returns a new tokenizer that has all of this value, and so never needs input. Its locations and
   * pointers are those of the input that the record came from, unless {@link #compact()} has moved
   * its tokens.
   */
  public JsonTokenizer tokenizer() {
    return tokenizer(origin.options);
  }

  /**
   * Does what {@link #tokenizer()} does, with other options. Their framing and charset are unused,
   * and their record limit bounds only the check for duplicate names.
   */
  public JsonTokenizer tokenizer(JsonOptions options) {
    requireNonNull(options, "options");
    FastPath fastPath =
        new FastPath(new Window(bytes, from, to, location().offset()), options, Framing.SINGLE);
    fastPath.lines.startAt(origin.location);
    fastPath.nesting.startAt(origin.pointer);
    if (!origin.charset.equals(StandardCharsets.UTF_8)) {
      fastPath.lines.countOffsetsIn(origin.charset, 0);
    }
    return new JsonTokenizer(fastPath);
  }

  /** Returns an error of the caller's own, located at this value, for the caller to throw. */
  public JsonShapeException error(String message) {
    return JsonShapeException.custom(location(), pointer(), message);
  }

  /** Returns the value's tokens, which are made afresh as each iterator advances. */
  public Iterable<JsonToken> tokens() {
    return () -> {
      JsonTokenizer tokenizer = tokenizer();
      return Stream.iterate(
              tokenizer.next(), next -> next != JsonKind.END, last -> tokenizer.next())
          .map(current -> tokenizer.token())
          .iterator();
    };
  }

  /** Records are equal if they have the same bytes, location and path. */
  @Override
  public boolean equals(Object other) {
    return other instanceof JsonRecord that
        && location().equals(that.location())
        && path.equals(that.path)
        && Arrays.equals(bytes, from, to, that.bytes, that.from, that.to);
  }

  @Override
  public int hashCode() {
    return location().hashCode() * 31 + length();
  }

  /** Returns the value as it was written. */
  @Override
  public String toString() {
    return Text.utf8(bytes, from, to);
  }
}
