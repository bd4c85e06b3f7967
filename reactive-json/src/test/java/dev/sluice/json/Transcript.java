package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/**
 * All that a tokenizer made of an input.
 *
 * @param items the tokens, or the records
 * @param places the location and pointer of each
 * @param error what stopped it, or null
 */
public record Transcript(List<Object> items, List<String> places, JsonException error) {

  /** Reads the text whole and cut in several ways, which must all give the same. */
  public static Transcript tokens(String text, JsonOptions options) {
    return tokens(text.getBytes(UTF_8), options);
  }

  public static Transcript tokens(byte[] input, JsonOptions options) {
    return agreed(input, chunks -> tokens(chunks, options));
  }

  public static Transcript tokens(List<ByteBuffer> chunks, JsonOptions options) {
    return read(chunks, JsonTokenizer.create(options), false);
  }

  public static Transcript tokens(JsonRecord record) {
    return read(List.of(), record.tokenizer(), false);
  }

  public static Transcript records(String text, JsonOptions options) {
    return records(text.getBytes(UTF_8), options);
  }

  public static Transcript records(byte[] input, JsonOptions options) {
    return agreed(input, chunks -> read(chunks, JsonTokenizer.create(options), true));
  }

  public static Transcript agreed(byte[] input, Function<List<ByteBuffer>, Transcript> reader) {
    List<Transcript> all =
        Chunks.variously(input, new Random(input.length)).stream().map(reader).toList();
    for (Transcript other : all) {
      assertThat(other.summary())
          .as(() -> "cut differently: " + new String(input, UTF_8))
          .isEqualTo(all.get(0).summary());
    }
    return all.get(0);
  }

  public static String place(JsonLocation location, String pointer) {
    return location.line() + ":" + location.column() + " @" + location.offset() + " " + pointer;
  }

  /** The items as their toString gives them. */
  public List<String> texts() {
    return items.stream().map(Object::toString).toList();
  }

  /** All of this, in a form that has {@code equals}. */
  public List<Object> summary() {
    return List.of(items, places, describe(error));
  }

  public static String describe(JsonException error) {
    return error == null ? "no error" : error + " @" + error.location().offset();
  }

  private static Transcript read(List<ByteBuffer> input, JsonTokenizer tokenizer, boolean records) {
    Iterator<ByteBuffer> chunks = input.iterator();
    List<Object> items = new ArrayList<>();
    List<String> places = new ArrayList<>();
    try {
      while (true) {
        JsonKind kind = records ? tokenizer.nextRecord() : tokenizer.next();
        if (kind == JsonKind.END) {
          return new Transcript(items, places, null);
        } else if (kind != JsonKind.NEED_INPUT && records) {
          items.add(tokenizer.record());
          places.add(place(tokenizer.record().location(), tokenizer.record().pointer()));
        } else if (kind != JsonKind.NEED_INPUT) {
          items.add(tokenizer.token());
          places.add(place(tokenizer.location(), tokenizer.pointer()));
        } else if (chunks.hasNext()) {
          tokenizer.feed(chunks.next().duplicate());
        } else {
          tokenizer.endOfInput();
        }
      }
    } catch (JsonException e) {
      return new Transcript(items, places, e);
    }
  }
}
