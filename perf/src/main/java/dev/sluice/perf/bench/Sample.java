package dev.sluice.perf.bench;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonTokenizer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** One input file in memory: whole, and as the direct chunks that a server would be given. */
final class Sample {
  static final int CHUNK_SIZE = 8 << 10;

  final String name;
  final byte[] whole;
  final JsonOptions options;
  private final List<ByteBuffer> chunks = new ArrayList<>();

  Sample(String name, byte[] whole, int chunkSize) {
    this.name = name;
    this.whole = whole;
    boolean lines = name.endsWith(".ndjson") || name.endsWith(".jsonl");
    this.options = JsonOptions.defaults().framing(lines ? Framing.LINES : Framing.SINGLE);
    ByteBuffer direct = ByteBuffer.allocateDirect(whole.length).put(whole);
    for (int at = 0; at < whole.length; at += chunkSize) {
      chunks.add(direct.slice(at, Math.min(chunkSize, whole.length - at)));
    }
  }

  static Sample load(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = name.endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      return new Sample(name.replaceFirst("\\.gz$", ""), in.readAllBytes(), CHUNK_SIZE);
    }
  }

  int chunkCount() {
    return chunks.size();
  }

  ByteBuffer chunk(int index) {
    return chunks.get(index).clear();
  }

  /** Whether more of the file's bytes are in numbers than in names and strings. */
  boolean isNumberHeavy() {
    JsonTokenizer tokenizer = JsonTokenizer.create(options);
    tokenizer.feed(ByteBuffer.wrap(whole));
    tokenizer.endOfInput();
    long balance = 0;
    for (JsonKind kind = tokenizer.next(); kind != JsonKind.END; kind = tokenizer.next()) {
      if (kind.isNumber()) {
        balance += tokenizer.text().length();
      } else if (kind == JsonKind.NAME || kind == JsonKind.STRING) {
        balance -= tokenizer.text().length();
      }
    }
    return balance > 0;
  }
}
