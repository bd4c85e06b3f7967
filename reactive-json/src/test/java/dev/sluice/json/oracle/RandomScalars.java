package dev.sluice.json.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes the names, strings and numbers of one document, as they are written. */
final class RandomScalars {
  private static final String[] ASCII = {
    "a", "b", "Z", "0", " ", "/", "~", "{", "]", ",", ":", "'", "plain text"
  };
  private static final String[][] ALPHABETS = {
    ASCII,
    {"\\n", "\\t", "\\\"", "\\\\", "\\/", "\\b", "\\f", "\\r"},
    {"é", "ÿ", "£", "\\u00e9", "\\u0000", "\\u007F"},
    {"ж", "Ω", "Ā", "привет"},
    {"漢", "€", "日本語", Character.toString(0x800), Character.toString(0xFFFF)},
    {"🚀", Character.toString(0x10000), Character.toString(0x10FFFF)},
    {"\\u0416", "\\u6F22", "\\uD83D\\uDE80", "\\ud800", "\\uDC00", "\\u0022"}
  };
  private static final String[] EDGES = {
    "0",
    "-0",
    "-0.0",
    "0e0",
    "2147483648",
    "9223372036854775807",
    "9223372036854775808",
    "-9223372036854775808",
    "-9223372036854775809",
    "18446744073709551615",
    "18446744073709551616",
    "9007199254740993.0",
    "1.7976931348623157e308",
    "1.7976931348623159e308",
    "4.9e-324",
    "2e-324",
    "2.2250738585072011e-308",
    "1E400",
    "1e23",
    "3.4028235677973366e38",
    "1.00000005960464477539",
    "0e99999999999"
  };

  private final Random random;
  private final List<String> names =
      new ArrayList<>(List.of("a", "b", "id", "name", "é", "Aa", "BB", ""));

  /** One string in this many has more than ASCII. */
  private final int plainness;

  RandomScalars(Random random, int mostNames) {
    this.random = random;
    this.plainness = pick(1, 2, 10, 500);
    for (int i = mostNames / pick(1, 10, 60, 1000); i > 0; i--) {
      names.add(random.nextBoolean() ? text(random.nextInt(81)) : nearly(anyName()));
    }
  }

  /** Without its quotes. Neighbouring indexes often give names that hardly differ. */
  String name(int index) {
    return names.get(index % names.size());
  }

  String anyName() {
    return name(random.nextInt(names.size()));
  }

  private String nearly(String name) {
    String base = random.nextBoolean() ? name : names.get(names.size() - 1);
    if (base.isEmpty() || base.contains("\\") || random.nextInt(4) == 0) {
      return random.nextBoolean() ? base + pick("a", "\\u0000", "é") : "a" + base;
    }
    int at = base.offsetByCodePoints(0, random.nextInt(base.codePointCount(0, base.length())));
    String other = pick("", "x", "y", "è", "\\u%04x".formatted((int) base.charAt(at)));
    return base.substring(0, at) + other + base.substring(base.offsetByCodePoints(at, 1));
  }

  /** A string's content of about this many bytes, and of just so many if it is plain. */
  String text(int bytes) {
    StringBuilder text = new StringBuilder();
    if (random.nextInt(plainness) > 0) {
      while (text.length() < bytes) {
        text.append(pick(ASCII));
      }
      return text.substring(0, bytes);
    }
    String[][] alphabets = {pick(ALPHABETS), pick(ALPHABETS), pick(ALPHABETS)};
    int kinds = 1 + random.nextInt(alphabets.length);
    int sparseness = pick(1, 2, 8, 1 + bytes / 4);
    for (int length = 0; length < bytes; ) {
      String piece =
          pick(random.nextInt(sparseness) == 0 ? alphabets[random.nextInt(kinds)] : ASCII);
      text.append(piece);
      length += LongJson.utf8Length(piece);
    }
    return text.toString();
  }

  String number() {
    String sign = random.nextInt(4) == 0 ? "-" : "";
    String whole =
        random.nextInt(6) == 0 ? "0" : (1 + random.nextInt(9)) + digits(pick(1, 3, 9, 22));
    return switch (random.nextInt(8)) {
      case 0 -> pick(EDGES);
      case 1, 2, 3 -> sign + whole;
      case 4 ->
          sign
              + whole
              + pick("", ".5", ".125")
              + pick("e", "E+", "e-")
              + random.nextInt(pick(30, 400));
      default -> sign + whole + "." + random.nextInt(10) + digits(pick(2, 8, 18, 40));
    };
  }

  private String digits(int bound) {
    StringBuilder digits = new StringBuilder();
    for (int i = random.nextInt(bound); i > 0; i--) {
      digits.append(random.nextInt(10));
    }
    return digits.toString();
  }

  @SafeVarargs
  final <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
