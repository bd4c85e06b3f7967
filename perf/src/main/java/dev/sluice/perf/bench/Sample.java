package dev.sluice.perf.bench;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonTokenizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import reactor.core.publisher.Flux;

/** One input in memory: whole, and as the direct chunks that a server would be given. */
final class Sample {
  final Input input;
  final byte[] whole;
  final boolean isLines;
  final JsonOptions options;
  private final List<ByteBuffer> chunks = new ArrayList<>();

  Sample(Input input) {
    this.input = input;
    byte[] once = read(input);
    whole = new byte[once.length * input.copies()];
    for (int at = 0; at < whole.length; at += once.length) {
      System.arraycopy(once, 0, whole, at, once.length);
    }
    Framing other = input.copies() > 1 ? Framing.SEQUENCE : Framing.SINGLE;
    isLines = input.isLines();
    options = JsonOptions.defaults().framing(isLines ? Framing.LINES : other);
    ByteBuffer direct = ByteBuffer.allocateDirect(whole.length).put(whole);
    for (int at = 0; at < whole.length; at += input.chunkSize()) {
      chunks.add(direct.slice(at, Math.min(input.chunkSize(), whole.length - at)));
    }
  }

  static byte[] read(Input input) {
    try (InputStream raw = Files.newInputStream(input.file());
        InputStream in = input.file().toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int chunkCount() {
    return chunks.size();
  }

  ByteBuffer chunk(int index) {
    return chunks.get(index).clear();
  }

  Flux<ByteBuffer> flux() {
    return Flux.fromIterable(chunks).map(ByteBuffer::clear);
  }

  /** Whether more of the input's bytes are in numbers than in names and strings. */
  boolean isNumberHeavy() {
    JsonTokenizer tokenizer = JsonTokenizer.create(options);
    tokenizer.feed(ByteBuffer.wrap(whole));
    tokenizer.endOfInput();
    long balance = 0;
    for (JsonKind kind = tokenizer.next(); kind != JsonKind.END; kind = tokenizer.next()) {
      if (kind.isNumber()) {
        balance += tokenizer.length();
      } else if (kind == JsonKind.NAME || kind == JsonKind.STRING) {
        balance -= tokenizer.length();
      }
    }
    return balance > 0;
  }
}
