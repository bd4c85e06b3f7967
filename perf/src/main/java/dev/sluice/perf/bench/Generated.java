package dev.sluice.perf.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded inputs of the usual kinds, in temporary files that are deleted at exit. */
final class Generated {
  private static final List<String> WORDS =
      List.of(
          "gate", "water", "level", "the", "of", "Schleuse", "écluse", "水門", "\\\"up\\\"", "🌊");

  private final Random random = new Random(6);

  private Generated() {}

  static List<Path> corpus() throws IOException {
    Generated make = new Generated();
    return List.of(
        write("coordinates.json", "[" + join(40_000, ",", make::point) + "]"),
        write("readings.json", "[" + join(100_000, ", ", make::reading) + "]"),
        write("posts.json", "{\"statuses\": [\n" + join(2000, ",\n", make::post) + "\n]}"),
        write("dns.ndjson", join(50_000, "\n", make::lookup) + "\n"));
  }

  /** A request of 200 bytes. */
  static Path smallRequest() throws IOException {
    return write(
        "200 bytes.json",
        """
        {"id":48213,"time":"2026-03-01T06:20:00Z","gate":"south-east","level":3.02,"flow":-118.25,\
        "open":false,"alarms":["high water","slow"],"operator":{"name":"night shift","badge":7141},\
        "comment":null,"n":1}""");
  }

  /** An array of nothing but numbers and structure, long enough to dwarf the cost of starting. */
  static Path numbersAndStructure() throws IOException {
    Generated make = new Generated();
    return write(
        "numbers.json",
        "[" + join(100_000, ",", i -> make.point(i) + ",{},null," + make.reading(i)) + "]");
  }

  private String point(int index) {
    return "[" + random.nextDouble(-180, 180) + "," + random.nextDouble(-90, 90) + "]";
  }

  private String reading(int index) {
    return index % 1000 < 500
        ? Integer.toString(random.nextInt(20_000))
        : String.format(Locale.ROOT, "%.5f", random.nextGaussian());
  }

  private String post(int index) {
    return String.format(
        Locale.ROOT,
        """
          {
            "id": %d,
            "created_at": "%s",
            "text": "%s",
            "user": {"name": "%s", "followers": %d, "verified": %b, "url": null},
            "tags": ["%s"]
          }\
        """,
        random.nextLong(1L << 59),
        time(index),
        words(25),
        words(2),
        random.nextInt(5000),
        random.nextInt(10) == 0,
        words(1));
  }

  private String lookup(int index) {
    return String.format(
        Locale.ROOT,
        """
        {"_path":"dns","ts":"%s","uid":"C%s","id.orig_h":"10.47.%d.100","id.orig_p":%d,\
        "proto":"udp","rtt":%s,"query":"host%d.example.org","qtype":1,"qtype_name":"A","AA":%b,\
        "answers":["192.0.2.%d"],"TTLs":[%d.0],"rejected":false}\
        """,
        time(index),
        Long.toUnsignedString(random.nextLong(), 36),
        random.nextInt(9),
        random.nextInt(65_536),
        random.nextDouble(0.001, 0.1),
        random.nextInt(300),
        random.nextBoolean(),
        random.nextInt(255),
        random.nextInt(86_400));
  }

  private Instant time(int index) {
    return Instant.ofEpochSecond(1_772_000_000L + index, 1000L * random.nextInt(1_000_000));
  }

  private String words(int count) {
    return join(count, " ", i -> WORDS.get(random.nextInt(WORDS.size())));
  }

  private static String join(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  private static Path write(String name, String text) throws IOException {
    Path folder = Files.createTempDirectory("sluice-bench");
    folder.toFile().deleteOnExit();
    Path file = Files.writeString(folder.resolve(name), text);
    file.toFile().deleteOnExit();
    return file;
  }
}
