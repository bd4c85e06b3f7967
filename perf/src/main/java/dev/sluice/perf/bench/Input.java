package dev.sluice.perf.bench;

import java.net.URI;
import java.nio.file.Path;

/** What to read and how it is cut. It can be written as one word, to pass it to a forked JVM. */
record Input(Path file, int chunkSize, int copies) {
  static Input of(Path file) {
    return new Input(file, 8 << 10, 1);
  }

  static Input parse(String word) {
    String[] fields = word.split(";", 3);
    return new Input(
        Path.of(URI.create(fields[2])), Integer.parseInt(fields[0]), Integer.parseInt(fields[1]));
  }

  String word() {
    return chunkSize + ";" + copies + ";" + file.toUri();
  }

  Input inChunksOf(int bytes) {
    return new Input(file, bytes, copies);
  }

  Input times(int count) {
    return new Input(file, chunkSize, count);
  }

  String name() {
    return String.valueOf(file.getFileName()).replaceFirst("\\.gz$", "");
  }

  boolean isLines() {
    return name().endsWith(".ndjson") || name().endsWith(".jsonl");
  }
}
