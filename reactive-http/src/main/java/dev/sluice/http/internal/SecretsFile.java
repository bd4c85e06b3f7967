package dev.sluice.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Reads a file with an entry on each line, besides blank ones and {@code #} comments. No error
 * quotes it.
 */
public final class SecretsFile {
  private SecretsFile() {}

  /**
   * Returns the entries in order.
   *
   * @param what names one entry
   * @param parser says what is wrong with a line by throwing, as this does, an {@link
   *     IllegalArgumentException}
   */
  public static <K, V> Map<K, V> read(
      Path file, String what, Function<String, Map.Entry<K, V>> parser) {
    Map<K, V> entries = new LinkedHashMap<>();
    List<String> lines = linesOf(file);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      try {
        Map.Entry<K, V> entry = line.isEmpty() || line.startsWith("#") ? null : parser.apply(line);
        if (entry != null && entries.put(entry.getKey(), entry.getValue()) != null) {
          throw new IllegalArgumentException("an earlier line has the same " + what);
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(file + ":" + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    if (entries.isEmpty()) {
      throw new IllegalArgumentException(file + " has no " + what);
    }
    return entries;
  }

  private static List<String> linesOf(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8)
          .replaceFirst("^\\x{FEFF}", "")
          .lines()
          .toList();
    } catch (IOException e) {
      String reason =
          e instanceof NoSuchFileException
              ? "no such file"
              : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new IllegalArgumentException("cannot read " + file + ": " + reason, e);
    }
  }
}
