package dev.sluice.perf.bench;

import java.io.IOException;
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

  static List<Input> corpus() throws IOException {
    Generated make = new Generated();
    return List.of(
        Input.temporary("generated-coordinates.json", array(40_000, make::point)),
        Input.temporary("generated-readings.json", "[" + join(100_000, ", ", make::reading) + "]"),
        Input.temporary(
            "generated-posts.json", "{\"statuses\": [\n" + join(2000, ",\n", make::post) + "\n]}"),
        Input.temporary("generated-dns.ndjson", join(50_000, "\n", make::lookup) + "\n"),
        Input.temporary("generated-cyrillic-greek.json", array(800, make::article)),
        Input.temporary("generated-chinese-verse.json", array(2500, make::poem)),
        Input.temporary("generated-short-tokens.json", array(12_000, make::cell)),
        Input.temporary("generated-long-fractions.json", array(30_000, make::longFraction)));
  }

  /** A request of 200 bytes. */
  static Input smallRequest() throws IOException {
    return Input.temporary(
        "200 bytes.json",
        """
        {"id":48213,"time":"2026-03-01T06:20:00Z","gate":"south-east","level":3.02,"flow":-118.25,\
        "open":false,"alarms":["high water","slow"],"operator":{"name":"night shift","badge":7141},\
        "comment":null,"n":1}""");
  }

  /** A request of about 3 KB. */
  static Input mediumRequest() throws IOException {
    return Input.temporary(
        "3 KB.json",
        """
        {"id":7310248,"placed":"2026-03-01T06:20:00Z","customer":{"name":"Renée Müller",\
        "email":"renee@example.org","address":"12 Canal Street\\nLockport"},"items":\
        """
            + array(22, new Generated()::item)
            + "}");
  }

  /** An array of nothing but numbers and structure, long enough to dwarf the cost of starting. */
  static Input numbersAndStructure() throws IOException {
    Generated make = new Generated();
    return Input.temporary(
        "numbers.json", array(100_000, i -> make.point(i) + ",{},null," + make.reading(i)));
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
            "user": {"name": "%s", "followers_count": %d, "verified": %b, "url": null},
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

  private String item(int index) {
    return String.format(
        Locale.ROOT,
        """
        {"sku":"SKU-%06d","title":"%s","quantity":%d,"price":%.2f,"gift":%b,"tags":["%s","%s"]}\
        """,
        random.nextInt(1_000_000),
        sentence('a', 'z', 5),
        random.nextInt(1, 10),
        random.nextDouble(1, 300),
        random.nextBoolean(),
        letters('a', 'z', 6),
        letters('a', 'z', 4));
  }

  /** Prose in two-byte letters, with ASCII spaces and punctuation between them. */
  private String article(int index) {
    char first = index % 2 == 0 ? 'а' : 'α';
    char last = index % 2 == 0 ? 'я' : 'ω';
    return String.format(
        Locale.ROOT,
        "{\"id\":%d,\"title\":\"%s\",\"body\":\"%s\"}",
        index,
        sentence(first, last, 4),
        join(random.nextInt(2, 12), " ", i -> sentence(first, last, random.nextInt(4, 18))));
  }

  /** Short strings of nothing but three-byte characters. */
  private String poem(int index) {
    int metre = random.nextBoolean() ? 5 : 7;
    return String.format(
        Locale.ROOT,
        "{\"id\":%d,\"author\":\"%s\",\"title\":\"%s\",\"lines\":%s}",
        index,
        hanzi(random.nextInt(2, 4)),
        hanzi(random.nextInt(2, 9)),
        array(random.nextInt(2, 9), i -> '"' + hanzi(metre) + "，" + hanzi(metre) + "。\""));
  }

  /** Tokens of a few bytes, so that what each token costs outweighs what each byte does. */
  private String cell(int index) {
    return String.format(
        Locale.ROOT,
        "{\"x\":%d,\"y\":%d,\"k\":\"%s\",\"on\":%b,\"to\":%s,\"p\":{}}",
        random.nextInt(100),
        random.nextInt(-9, 10),
        letters('a', 'z', random.nextInt(4)),
        random.nextBoolean(),
        array(random.nextInt(5), i -> letters('0', '9', 1)));
  }

  /** From 16 to 30 digits after the point: most have more than a {@code long} holds. */
  private String longFraction(int index) {
    return random.nextInt(-99, 100) + "." + letters('0', '9', random.nextInt(16, 31));
  }

  private String sentence(char first, char last, int words) {
    return join(words, " ", i -> letters(first, last, random.nextInt(1, 10))) + ".";
  }

  private String hanzi(int count) {
    return letters('一', '龥', count);
  }

  private String letters(char first, char last, int count) {
    return join(count, "", i -> Character.toString(random.nextInt(first, last + 1)));
  }

  private Instant time(int index) {
    return Instant.ofEpochSecond(1_772_000_000L + index, 1000L * random.nextInt(1_000_000));
  }

  private String words(int count) {
    return join(count, " ", i -> WORDS.get(random.nextInt(WORDS.size())));
  }

  private static String array(int count, IntFunction<String> element) {
    return "[" + join(count, ",", element) + "]";
  }

  private static String join(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }
}
