package dev.sluice.perf.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads each segment once it is finished and before retention takes it, as a job that ships them
 * would.
 */
final class SegmentReader {
  private static final Pattern ID = Pattern.compile("\\{\"id\":(\\d+),");

  private final Path data;
  private final Set<Path> read = new HashSet<>();
  private final BitSet ids = new BitSet();
  private long surplus;

  SegmentReader(Path data) {
    this.data = data;
  }

  /** Returns how many bytes the folder has, journals included. */
  long catchUp() throws IOException {
    long bytes = 0;
    for (Path stream : list(data).stream().filter(Files::isDirectory).toList()) {
      List<Path> files = list(stream);
      for (int i = 0; i < files.size(); i++) {
        bytes += files.get(i).toFile().length();
        if (i < files.size() - 1
            && files.get(i).toString().endsWith(".ndjson")
            && read.add(files.get(i))) {
          Files.readAllLines(files.get(i)).forEach(this::count);
        }
      }
    }
    return bytes;
  }

  private void count(String line) {
    Matcher id = ID.matcher(line);
    if (id.find() && !ids.get(Integer.parseInt(id.group(1)))) {
      ids.set(Integer.parseInt(id.group(1)));
    } else {
      surplus++;
    }
  }

  int distinct() {
    return ids.cardinality();
  }

  /** How many lines were a repeat, or no record that was sent. */
  long surplus() {
    return surplus;
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
