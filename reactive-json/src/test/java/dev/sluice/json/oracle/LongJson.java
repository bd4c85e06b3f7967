package dev.sluice.json.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;

/** A seeded document of up to thousands of tokens, and limits that it only just keeps or passes. */
final class LongJson {
  private static final String[] LOOSE_VALUES = {
    "NaN",
    "-Infinity",
    "0xFF_FF",
    "+1",
    ".5",
    "5.",
    "'it\\'s \"é\"'",
    "\"\\x41\\0\"",
    "/* 漢 */ 1",
    "[1,]",
    "{bare: 1, é: 2,}"
  };

  private final Random random;
  private final RandomScalars scalars;
  private final StringBuilder text = new StringBuilder();
  private final boolean loose;

  /** Empty if values are on one line. */
  private final String lineBreak;

  private final String indent;
  private final String colon;

  /** Of every ten scalars. */
  private final int strings;

  private int tokens;

  /** The counts of tokens after which a very long string, and a very deep value, come. */
  private int longStringAt;

  private int deepValueAt;

  private int deepest;
  private int longestName;
  private int longestString;
  private int longestNumber;
  private int longestRecord;

  LongJson(Random random, String framing, int size) {
    this.random = random;
    boolean large = size > 100;
    scalars = new RandomScalars(random, large ? 600 : 10);
    loose = random.nextInt(8) == 0;
    lineBreak = framing.equals("LINES") ? "" : scalars.pick("", "", "\n", "\n", "\r\n", "\r");
    indent = scalars.pick("", " ", "  ", "    ", "\t");
    colon = scalars.pick(":", ":", ": ", " : ");
    strings = scalars.pick(0, 3, 5, 10);
    longStringAt = large && random.nextInt(6) == 0 ? random.nextInt(size) : Integer.MAX_VALUE;
    deepValueAt = large && random.nextInt(6) == 0 ? random.nextInt(size) : Integer.MAX_VALUE;
    if (framing.equals("SINGLE")) {
      record(size);
      return;
    }
    String before = framing.equals("SEQUENCE") ? scalars.pick("", "", "\036") : "";
    String after =
        framing.equals("LINES") ? scalars.pick("\n", "\r\n") : scalars.pick("\n", "\r\n", " ");
    int recordSize = scalars.pick(3, 40, 40, 700, 2000);
    while (tokens < size) {
      text.append(before);
      record(random.nextInt(Math.min(size, recordSize)));
      text.append(after).append(random.nextInt(30) == 0 ? scalars.pick("\n", " \r", "\t\n") : "");
    }
  }

  String text() {
    return text.toString();
  }

  /** The options without which the text is malformed, or passes a default limit. */
  String neededOptions() {
    return (loose ? " allow=JSON5" : "")
        + (deepest > 1000 && random.nextBoolean() ? " maxDepth=2000" : "");
  }

  /** One limit, which the greatest of its kind just keeps or passes, wherever that may come. */
  String closeLimit() {
    return switch (random.nextInt(5)) {
      case 0 -> " maxDepth=" + near(deepest);
      case 1 -> " maxNameLength=" + near(longestName);
      case 2 -> " maxStringLength=" + near(longestString);
      case 3 -> " maxNumberLength=" + near(longestNumber);
      default -> " maxRecordLength=" + near(longestRecord * scalars.pick(4, 4, 3, 1) / 4);
    };
  }

  private int near(int greatest) {
    return Math.max(1, greatest + random.nextInt(-3, 2));
  }

  static int utf8Length(String text) {
    return text.getBytes(UTF_8).length;
  }

  private void record(int size) {
    int start = text.length();
    if (size < 2) {
      scalar();
    } else {
      container(0, tokens + size);
    }
    longestRecord = Math.max(longestRecord, utf8Length(text.substring(start)));
  }

  private void value(int depth, int end) {
    if (tokens >= deepValueAt) {
      deepValueAt = Integer.MAX_VALUE;
      deepValue(depth, scalars.pick(60, 60, 125, 250, 505, 505, 995) + random.nextInt(12));
    } else if (depth < 12 && random.nextInt(4) == 0) {
      int size = random.nextInt(random.nextInt(20) == 0 ? 1200 : 20);
      container(depth, Math.min(end, tokens + size));
    } else {
      scalar();
    }
  }

  /** Has members until there are {@code end} tokens. Objects often have the same names in turn. */
  private void container(int depth, int end) {
    boolean object = random.nextBoolean();
    text.append(object ? '{' : '[');
    deepest = Math.max(deepest, depth + 1);
    Set<String> seen = new HashSet<>();
    int nameIndex = random.nextBoolean() ? 0 : 8 * random.nextInt(4);
    int count = 0;
    for (tokens++; tokens < end; count++) {
      text.append(count > 0 ? "," : "");
      newLine(depth + 1);
      if (object) {
        String name = random.nextInt(8) == 0 ? scalars.anyName() : scalars.name(nameIndex++);
        name(seen.add(name) || random.nextInt(300) == 0 ? name : name + "#" + count);
      }
      value(depth + 1, end);
    }
    if (count > 0) {
      newLine(depth);
    }
    text.append(object ? '}' : ']');
    tokens++;
  }

  /** Some levels have a member before the deep one, and some one after it. */
  private void deepValue(int depth, int levels) {
    boolean[] objects = new boolean[levels];
    int share = random.nextInt(3);
    for (int i = 0; i < levels; i++) {
      objects[i] = random.nextInt(2) < share;
      text.append(objects[i] ? '{' : '[');
      if (random.nextInt(8) == 0) {
        text.append(objects[i] ? "\"before\":0," : "0,").append(lineBreak);
      }
      if (objects[i]) {
        name(scalars.name(random.nextInt(8)));
      }
    }
    deepest = Math.max(deepest, depth + levels);
    scalar();
    for (int i = levels - 1; i >= 0; i--) {
      if (random.nextInt(8) == 0) {
        text.append(objects[i] ? ",\"after\":1" : ",1");
      }
      text.append(objects[i] ? '}' : ']');
    }
  }

  private void name(String name) {
    longestName = Math.max(longestName, utf8Length(name));
    text.append('"').append(name).append('"').append(colon);
    tokens++;
  }

  private void scalar() {
    if (tokens++ >= longStringAt) {
      longStringAt = random.nextInt(3) == 0 ? tokens + random.nextInt(50) : Integer.MAX_VALUE;
      string(
          scalars.pick(4 << 10, 8 << 10, 8 << 10, 20_000, 64 << 10, 70_000)
              + random.nextInt(-8, 40));
    } else if (loose && random.nextInt(100) == 0) {
      text.append(scalars.pick(LOOSE_VALUES));
    } else if (random.nextInt(8) == 0) {
      text.append(scalars.pick("true", "false", "null"));
    } else if (random.nextInt(10) < strings) {
      string(random.nextInt(random.nextInt(40) == 0 ? 700 : scalars.pick(4, 20, 70)));
    } else {
      String number = scalars.number();
      longestNumber = Math.max(longestNumber, number.length());
      text.append(number);
    }
  }

  private void string(int bytes) {
    String content = scalars.text(bytes);
    longestString = Math.max(longestString, utf8Length(content));
    text.append('"').append(content).append('"');
  }

  private void newLine(int depth) {
    if (!lineBreak.isEmpty()) {
      text.append(loose && random.nextInt(100) == 0 ? " // é" : "");
      text.append(lineBreak).append(indent.repeat(depth));
    } else if (!colon.equals(":")) {
      text.append(' ');
    }
  }
}
