package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.frame.Event;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.RecordAccess;
import dev.sluice.json.internal.read.WholeValue;
import dev.sluice.json.internal.scan.Pointer;
import dev.sluice.json.internal.value.Text;
import dev.sluice.json.internal.write.Output;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  static {
    RecordAccess.grant(new Access());
  }

  private final WholeValue value;
  private final JsonOptions options;
  private final String path;

  JsonRecord(WholeValue value, JsonOptions options, String path) {
    this.value = value;
    this.options = options;
    this.path = path;
  }

  /** Returns the value as it was written, in UTF-8, as a read-only buffer. */
  public ByteBuffer bytes() {
    return ByteBuffer.wrap(value.bytes(), value.from(), length()).slice().asReadOnlyBuffer();
  }

  /** Copies the value's {@link #length()} bytes into {@code target}, from {@code offset} on. */
  public void copyTo(byte[] target, int offset) {
    System.arraycopy(value.bytes(), value.from(), target, offset, length());
  }

  void writeTo(Output out) {
    out.put(value.bytes(), value.from(), value.to());
  }

  /** Returns how many bytes the value has. */
  public int length() {
    return value.to() - value.from();
  }

  /** Returns the kind of the value's first token, with strings taken whole. */
  public JsonKind kind() {
    return JsonKind.of(value.kind());
  }

  /** Returns where the value starts in the input. */
  public JsonLocation location() {
    return new JsonLocation(value.position());
  }

  /** Returns the value's JSON Pointer within its top-level value. */
  public String pointer() {
    return value.pointer().toString();
  }

  /** Returns the name of the member that this is the value of, if it is in an object. */
  public Optional<String> name() {
    return Optional.ofNullable(value.pointer().name());
  }

  /** Returns this value's index, from 0, if it is in an array. */
  public OptionalLong index() {
    Pointer pointer = value.pointer();
    return pointer.isRoot() || pointer.name() != null
        ? OptionalLong.empty()
        : OptionalLong.of(pointer.index());
  }

  /**
   * Returns the type of the server-sent event that this value came in, which is {@code message}
   * unless the event names one. There is none outside {@link Framing#EVENTS}.
   */
  public Optional<String> eventType() {
    return Optional.ofNullable(value.event())
        .map(event -> event.type().isEmpty() ? "message" : event.type());
  }

  /**
   * Returns the id of that event, or else the last id before it: what to send as {@code
   * Last-Event-ID}.
   */
  public Optional<String> eventId() {
    return Optional.ofNullable(value.event()).map(Event::id).filter(id -> !id.isEmpty());
  }

  /**
   * Returns a string's decoded text, or null for JSON's {@code null}.
   *
   * @throws JsonShapeException if the value is of any other kind
   */
  public @Nullable String text() {
    if (kind() == JsonKind.NULL) {
      return null;
    }
    JsonTokenizer string = tokenizer(options.wholeStrings());
    string.expect(JsonKind.STRING);
    return string.text();
  }

  /** Returns the path that selected this value, as it was given. It is {@code $} by default. */
  public String path() {
    return path;
  }

  /** Returns this record with another {@link #path()}. */
  public JsonRecord withPath(String path) {
    return requireNonNull(path, "path").equals(this.path)
        ? this
        : new JsonRecord(value, options, path);
  }

  /**
   * Returns this value on one line, with no white space between tokens and with numbers spelled as
   * they were. Whatever needed an extension is rewritten as JSON, except for NaN and the
   * infinities.
   */
  public JsonRecord compact() {
    if (value.compact()) {
      return this;
    }
    if (options.isStrict()) {
      byte[] packed = new byte[length() + Window.PADDING];
      return new JsonRecord(value.respelled(packed, copyWithoutBlanks(packed)), options, path);
    }
    JsonWriter writer = JsonWriter.create(JsonFormat.compact().allowNonFinite());
    writer.write(this);
    int length = writer.size();
    byte[] packed = new byte[length + Window.PADDING];
    writer.take().get(packed, 0, length);
    // A token can come out longer than the limit that it was read within: .5 becomes 0.5.
    return new JsonRecord(value.respelled(packed, length), options.withLongestTokens(), path);
  }

  private int copyWithoutBlanks(byte[] target) {
    int count = 0;
    boolean inString = false;
    byte[] bytes = value.bytes();
    for (int at = value.from(); at < value.to(); at++) {
      byte b = bytes[at];
      if (b == '\\') {
        target[count++] = b;
        target[count++] = bytes[++at];
      } else if (inString || !LineCounter.isBlank(b)) {
        target[count++] = b;
        inString ^= b == '"';
      }
    }
    return count;
  }

  /** Returns the options that the value was read with. */
  public JsonOptions options() {
    return options;
  }

  /**
   * Returns a new tokenizer that has all of this value, and so never needs input. Its locations and
   * pointers are those of the input that the record came from, unless {@link #compact()} has moved
   * its tokens.
   */
  public JsonTokenizer tokenizer() {
    return tokenizer(options);
  }

  /**
   * Does what {@link #tokenizer()} does, with other options. Their framing and charset are unused,
   * and their record limit bounds only the check for duplicate names.
   */
  public JsonTokenizer tokenizer(JsonOptions options) {
    requireNonNull(options, "options");
    boolean same = options == this.options;
    Cursor cursor =
        new Cursor(options.settings(), same ? value : value.withoutTape(), options.errors());
    return new JsonTokenizer(cursor, options);
  }

  /** Returns an error of the caller's own, located at this value, for the caller to throw. */
  public JsonShapeException error(String message) {
    return JsonShapeException.custom(value.position(), value.pointer(), message);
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
        && bytes().equals(that.bytes());
  }

  @Override
  public int hashCode() {
    return location().hashCode() * 31 + length();
  }

  /** Returns the value as it was written. */
  @Override
  public String toString() {
    return Text.utf8(value.bytes(), value.from(), value.to());
  }

  private static final class Access implements RecordAccess.Grant {
    @Override
    public WholeValue valueOf(Object record) {
      return ((JsonRecord) record).value;
    }

    @Override
    public boolean isStrict(Object record) {
      return ((JsonRecord) record).options.isStrict();
    }

    @Override
    public Object withValue(Object record, WholeValue value) {
      JsonRecord old = (JsonRecord) record;
      return recordOf(value, old.options, old.path);
    }

    @Override
    public Object recordOf(WholeValue value, Object options, String path) {
      return new JsonRecord(
          value, ((JsonOptions) options).withLongestTokens().withDeepestNesting(), path);
    }
  }
}
