package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.StringJoiner;

/** Makes valid JSON from a seed, and damages it. */
public final class RandomJson {
  private static final String[] TEXT = {
    "a",
    "b",
    "name",
    " ",
    "some longer plain text",
    "é",
    "漢字",
    "🚀",
    "\\n",
    "\\\"",
    "\\\\",
    "\\/",
    "\\u00e9",
    "\\uD83D\\uDE80",
    "\\uD800",
    "~",
    "/",
    "'",
    "{",
    "]",
    ","
  };
  private static final String[] SCALARS = {
    "true",
    "false",
    "null",
    "0",
    "-0",
    "7",
    "-12",
    "0.5",
    "-1.25e+3",
    "1E400",
    "2e-400",
    "9223372036854775807",
    "18446744073709551616",
    "0.1234567890123456789012345",
    "65.613616999999977"
  };
  private static final byte[] DAMAGE = "{}[]\",:\\\n\r -+.0159eEtfnux/*'\0\036".getBytes(UTF_8);

  private final Random random;

  public RandomJson(Random random) {
    this.random = random;
  }

  public String document(Framing framing) {
    if (framing == Framing.SINGLE) {
      return blank(true) + value(0, true) + blank(true);
    }
    if (framing == Framing.EVENTS || framing == Framing.EMBEDDED) {
      return framing == Framing.EVENTS ? events() : prose();
    }
    boolean lines = framing == Framing.LINES;
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(5); i > 0; i--) {
      text.append(lines ? blank(false) : pick("", "", "\036")).append(value(0, !lines));
      text.append(lines ? pick("\n", "\r\n", " \n\n", "\r") : pick("\n", " "));
    }
    return text.toString();
  }

  private String events() {
    StringBuilder text = new StringBuilder();
    String end = pick("\n", "\r\n", "\r");
    for (int i = random.nextInt(5); i > 0; i--) {
      for (String line :
          pick("", "[DONE]", value(0, true), value(0, true)).split("\r\n|\r|\n", -1)) {
        text.append(field(end)).append(pick("data: ", "data:")).append(line).append(end);
      }
      text.append(field(end)).append(end);
    }
    return text.toString();
  }

  private String field(String end) {
    String line =
        pick(": ping", "event: a", "event", "id: 7", "id:8", "id", "retry: 5", "dat: [", "data");
    return random.nextInt(3) == 0 ? line + end : "";
  }

  private String prose() {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(3); i >= 0; i--) {
      String value = pick("{\"a\":%s}", "[0, %s]").formatted(value(1, true));
      text.append(
          pick(
              "",
              "Voilà: ",
              "See [1], [below] and a[0]. ",
              "<think>[1,2]</think>",
              "\n```c\n{}\n```\n",
              "{a: [1,2]} "));
      text.append(pick("%s", "%s.\n", "\n```json\n%s\n```\n").formatted(value)).append(' ');
    }
    return text.toString();
  }

  public String value(int depth, boolean breaks) {
    int choice = random.nextInt(depth < 4 ? 5 : 2);
    if (choice < 2) {
      return choice == 0 ? string() : pick(SCALARS);
    }
    boolean array = choice == 2;
    StringJoiner members = new StringJoiner(",", array ? "[" : "{", array ? "]" : "}");
    for (int i = random.nextInt(4); i > 0; i--) {
      String name = array ? "" : blank(breaks) + string() + blank(breaks) + ":";
      members.add(name + blank(breaks) + value(depth + 1, breaks) + blank(breaks));
    }
    return members.toString();
  }

  /** Inserts, replaces or drops a few bytes, or cuts the input short. */
  public byte[] damage(byte[] input) {
    for (int i = random.nextInt(3); i >= 0; i--) {
      int at = random.nextInt(input.length + 1);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(input, 0, at);
      if (random.nextInt(3) > 0) {
        out.write(random.nextInt(5) > 0 ? DAMAGE[random.nextInt(DAMAGE.length)] : random.nextInt());
      }
      int resume = random.nextInt(8) == 0 ? input.length : at + random.nextInt(2);
      if (resume < input.length) {
        out.write(input, resume, input.length - resume);
      }
      input = out.toByteArray();
    }
    return input;
  }

  /** Limits low enough that ordinary documents often pass one. */
  public JsonOptions tighten(JsonOptions options) {
    return options
        .maxDepth(2 + random.nextInt(5))
        .maxNumberLength(1 + random.nextInt(50))
        .maxNameLength(1 + random.nextInt(60))
        .maxStringLength(1 + random.nextInt(60))
        .maxRecordLength(1 + random.nextInt(random.nextBoolean() ? 30 : 300));
  }

  @SafeVarargs
  public final <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String string() {
    StringBuilder text = new StringBuilder("\"");
    for (int i = pick(0, 1, 1, 1, 2, 5); i > 0; i--) {
      text.append(TEXT[random.nextInt(random.nextBoolean() ? 2 : TEXT.length)]);
    }
    return text.append('"').toString();
  }

  private String blank(boolean breaks) {
    return random.nextInt(4) > 0
        ? ""
        : breaks ? pick(" ", "\n", "\r\n", "\r", "\n           ", "\t") : pick(" ", "\t  ");
  }
}
