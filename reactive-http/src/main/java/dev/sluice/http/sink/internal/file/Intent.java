package dev.sluice.http.sink.internal.file;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a group of batches is about to be written, and how far that will take their keys. */
record Intent(Extent records, Extent rejected, List<KeyEntry> keys) {
  private static final String WORD = "begin";
  private static final int FIRST_KEY = 7;

  /** Throws an {@link IllegalArgumentException} unless {@link #format} made the line. */
  static Intent parse(String line) {
    List<String> words = List.of(line.split(" ", -1));
    if (words.size() < FIRST_KEY || !words.get(0).equals(WORD)) {
      throw new IllegalArgumentException("it is no intent");
    }
    long[] at = words.subList(1, FIRST_KEY).stream().mapToLong(Long::parseLong).toArray();
    return new Intent(
        new Extent(at[0], at[1], at[2]),
        new Extent(at[3], at[4], at[5]),
        words.stream().skip(FIRST_KEY).map(KeyEntry::parse).toList());
  }

  String format() {
    return Stream.concat(
            Stream.of(WORD, format(records), format(rejected)), keys.stream().map(KeyEntry::format))
        .collect(Collectors.joining(" "));
  }

  private static String format(Extent extent) {
    return extent.segment() + " " + extent.start() + " " + extent.end();
  }
}
