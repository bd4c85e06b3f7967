package dev.sluice.json;

import dev.sluice.json.JsonFormat.TopLevel;
import dev.sluice.json.internal.write.Output;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * Turns tokens and records into UTF-8, which the caller takes whenever it likes.
 *
 * <pre>{@code
 * JsonWriter writer = JsonWriter.create(JsonFormat.compact());
 * writer.write(JsonToken.START_ARRAY);
 * writer.write(new JsonToken.LongValue(1));
 * writer.write(JsonToken.END_ARRAY);
 * writer.finish();
 * ByteBuffer json = writer.take();
 * }</pre>
 *
 * <p>What it writes is always JSON, or the start of it. A token out of order is an {@link
 * IllegalStateException}, and one that JSON cannot express an {@link IllegalArgumentException};
 * both write nothing. A writer is for one output and one thread at a time.
 */
public final class JsonWriter {
  private record Mark(int size, int depth, boolean empty, boolean afterName, long count) {}

  private final JsonFormat format;
  private final Output out = new Output();

  /** By depth, whether the open container is an object. */
  private final BitSet objects = new BitSet();

  /** The depth of top-level values: 1 if the format puts an array around them. */
  private final int floor;

  private int depth;
  private boolean empty = true;
  private boolean afterName;
  private boolean inString;
  private boolean finished;
  private long count;

  private JsonWriter(JsonFormat format) {
    this.format = format;
    this.floor = format.topLevel == TopLevel.ARRAY ? 1 : 0;
    if (floor == 1) {
      open('[');
    }
  }

  /** Returns a writer that has written nothing. */
  public static JsonWriter create(JsonFormat format) {
    return new JsonWriter(format);
  }

  /** Writes one token. */
  public void write(JsonToken token) {
    JsonKind kind = token.kind();
    check(kind);
    if (token instanceof JsonToken.Name name) {
      separate();
      out.putQuoted(name.text());
      out.put(format.indented ? ": " : ":");
      afterName = true;
    } else if (token instanceof JsonToken.StringPart part) {
      writePart(part);
    } else if (kind == JsonKind.END_OBJECT || kind == JsonKind.END_ARRAY) {
      close(kind == JsonKind.END_OBJECT ? '}' : ']');
      endValue();
    } else if (kind == JsonKind.START_OBJECT || kind == JsonKind.START_ARRAY) {
      separate();
      open(kind == JsonKind.START_OBJECT ? '{' : '[');
    } else {
      writeScalar(token);
    }
    count++;
  }

  /** Writes a whole value, wherever a value may come. Its numbers keep their spelling. */
  public void write(JsonRecord record) {
    JsonOptions options = record.options();
    check(record.kind());
    if (options.isStrict() && !format.indented) {
      separate();
      record.compact().writeTo(out);
      endValue();
      count++;
      return;
    }
    writeTokens(record.tokenizer(options.numbers(NumberMode.RAW).wholeStrings()));
  }

  /** Writes all of a value's tokens or, if one is a number that the format refuses, none. */
  private void writeTokens(JsonTokenizer value) {
    Mark before = new Mark(out.size(), depth, empty, afterName, count);
    try {
      while (value.next() != JsonKind.END) {
        write(value.token());
      }
    } catch (IllegalArgumentException e) {
      out.truncate(before.size);
      depth = before.depth;
      empty = before.empty;
      afterName = before.afterName;
      count = before.count;
      throw e;
    }
  }

  /**
   * Writes whatever the format ends with.
   *
   * @throws IllegalStateException if a value is unfinished or missing
   */
  public void finish() {
    check(JsonKind.END);
    finished = true;
    if (floor == 1) {
      close(']');
    }
    if (format.indented && format.topLevel != TopLevel.LINES) {
      out.put('\n');
    }
  }

  /** Returns whether no top-level value is partly written. */
  public boolean isBetweenValues() {
    return depth <= floor && !inString;
  }

  /** Returns how many bytes are waiting to be taken. */
  public int size() {
    return out.size();
  }

  /** Hands over the bytes written since the last call. The buffer is the caller's to keep. */
  public ByteBuffer take() {
    return out.take();
  }

  private void check(JsonKind kind) {
    String expected;
    boolean fits;
    if (finished) {
      expected = "nothing after the end";
      fits = false;
    } else if (inString) {
      expected = "the rest of a string";
      fits = kind == JsonKind.STRING_PART;
    } else if (afterName) {
      expected = "a value";
      fits = kind.startsValue();
    } else if (depth > floor && objects.get(depth)) {
      expected = "a name or the end of an object";
      fits = kind == JsonKind.NAME || kind == JsonKind.END_OBJECT;
    } else if (depth > floor) {
      expected = "a value or the end of an array";
      fits = kind.startsValue() || kind == JsonKind.END_ARRAY;
    } else if (format.topLevel == TopLevel.ONE_VALUE) {
      expected = empty ? "a value" : "only one value, or a format such as lines or array,";
      fits = empty ? kind.startsValue() : kind == JsonKind.END;
    } else {
      expected = "a value";
      fits = kind.startsValue() || kind == JsonKind.END;
    }
    if (!fits) {
      String place = "token " + (count + 1);
      throw new IllegalStateException(
          place + ": " + "expected " + expected + " but found " + kind.description());
    }
  }

  private void writeScalar(JsonToken token) {
    if (token instanceof JsonToken.StringValue string) {
      separate();
      out.putQuoted(string.text());
    } else {
      String text = Spelling.of(token, format);
      separate();
      out.put(text);
    }
    endValue();
  }

  private void writePart(JsonToken.StringPart part) {
    if (!inString) {
      separate();
      out.put('"');
    }
    out.putEscaped(part.text());
    inString = !part.last();
    if (part.last()) {
      out.put('"');
      endValue();
    }
  }

  private void open(char bracket) {
    out.put(bracket);
    objects.set(++depth, bracket == '{');
    empty = true;
  }

  private void close(char bracket) {
    depth--;
    if (!empty) {
      newLine();
    }
    out.put(bracket);
    empty = false;
  }

  /** Writes what comes before a name or a value. */
  private void separate() {
    if (!afterName && depth > 0) {
      if (!empty) {
        out.put(',');
      }
      newLine();
    }
    afterName = false;
    empty = false;
  }

  private void endValue() {
    if (depth == 0 && format.topLevel == TopLevel.LINES) {
      out.put('\n');
    }
  }

  private void newLine() {
    if (format.indented) {
      out.put('\n');
      out.put("  ".repeat(depth));
    }
  }
}
