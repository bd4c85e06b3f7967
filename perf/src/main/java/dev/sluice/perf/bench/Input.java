package dev.sluice.perf.bench;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.ClassUtils;

/**
 * What to read, how it is cut, and the type to bind it to, which is {@code void} for none. It can
 * be written as one word, to pass it to a forked JVM.
 */
record Input(Path file, int chunkSize, int copies, Class<?> type) {
  static Input of(Path file) {
    return new Input(file, 8 << 10, 1, void.class);
  }

  /** Puts {@code text} in a file that is deleted at exit. */
  static Input temporary(String name, String text) throws IOException {
    Path folder = Files.createTempDirectory("sluice-bench");
    folder.toFile().deleteOnExit();
    Path file = Files.writeString(folder.resolve(name), text);
    file.toFile().deleteOnExit();
    return of(file);
  }

  static Input parse(String word) {
    String[] fields = word.split(";", 4);
    return new Input(
        Path.of(URI.create(fields[3])),
        Integer.parseInt(fields[0]),
        Integer.parseInt(fields[1]),
        ClassUtils.resolveClassName(fields[2], null));
  }

  String word() {
    return chunkSize + ";" + copies + ";" + type.getName() + ";" + file.toUri();
  }

  Input inChunksOf(int bytes) {
    return new Input(file, bytes, copies, type);
  }

  Input times(int count) {
    return new Input(file, chunkSize, count, type);
  }

  Input boundTo(Class<?> target) {
    return new Input(file, chunkSize, copies, target);
  }

  String label() {
    return type == void.class ? name() : name() + " to " + type.getSimpleName();
  }

  String name() {
    return String.valueOf(file.getFileName()).replaceFirst("\\.gz$", "");
  }

  boolean isLines() {
    return name().endsWith(".ndjson") || name().endsWith(".jsonl");
  }
}
