package dev.sluice.json.oracle;

import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonTokenizer;
import java.util.Random;

/**
 * Asks a tokenizer about where it stands. Which questions come, and in which order, varies, because
 * one answer may be worked out only when it is wanted and then be kept for another.
 */
final class Questions {
  private final JsonTokenizer tokenizer;
  private final Trial trial;
  private final Random random;
  private final Log log;

  private String lastText = "";

  Questions(JsonTokenizer tokenizer, Trial trial, Random random, Log log) {
    this.tokenizer = tokenizer;
    this.trial = trial;
    this.random = random;
    this.log = log;
  }

  void ask() {
    JsonKind kind = tokenizer.kind();
    log.note("kind", kind.name());
    log.note("depth", tokenizer.depth());
    boolean placeFirst = random.nextBoolean();
    if (placeFirst) {
      askPlace();
    }
    if (trial.values().isDue(random)) {
      askValue(kind);
    }
    if (!placeFirst) {
      askPlace();
    }
  }

  private void askPlace() {
    if (trial.places().isDue(random)) {
      log.place("location", tokenizer.location());
    }
    if (trial.places().isDue(random)) {
      log.note("pointer", tokenizer.pointer());
    }
    // A refusal has a place too.
    if (trial.places().isDue(random) && random.nextInt(64) == 0) {
      askRegardlessOfKind();
    }
  }

  private void askValue(JsonKind kind) {
    log.note("length", tokenizer.length());
    if (kind.isNumber()) {
      askNumber(kind);
    } else if (kind == JsonKind.NAME || kind == JsonKind.STRING || kind == JsonKind.STRING_PART) {
      askText();
      log.note("isLastPart", tokenizer.isLastPart());
    }
  }

  private void askText() {
    if (random.nextBoolean()) {
      log.note("textEquals the last text", tokenizer.textEquals(lastText));
    }
    lastText = tokenizer.text();
    log.note("text", lastText);
    log.note("textEquals its text", tokenizer.textEquals(lastText));
    if (!lastText.isEmpty() && random.nextInt(4) == 0) {
      char[] near = lastText.toCharArray();
      int at = random.nextInt(near.length);
      near[at] = (char) (near[at] ^ (1 << random.nextInt(Character.SIZE)));
      log.note("textEquals but for a bit", tokenizer.textEquals(new String(near)));
      log.note("textEquals a prefix", tokenizer.textEquals(lastText.substring(0, at)));
    }
  }

  private void askNumber(JsonKind kind) {
    int count = 6;
    int first = random.nextInt(count);
    for (int i = first; i < first + count; i++) {
      switch (i % count) {
        case 0 -> log.note("double bits", Double.doubleToRawLongBits(tokenizer.doubleValue()));
        case 1 -> log.note("float bits", Float.floatToRawIntBits(tokenizer.floatValue()));
        case 2 -> log.note("text", tokenizer.text());
        case 3 -> log.attempt("decimalValue", tokenizer::decimalValue);
        case 4 ->
            log.note("unsigned", tokenizer.isUnsignedLong() ? tokenizer.unsignedLongValue() : "no");
        default -> askInteger(kind);
      }
    }
  }

  private void askInteger(JsonKind kind) {
    if (kind == JsonKind.LONG) {
      log.note("longValue", tokenizer.longValue());
    }
    if (kind == JsonKind.LONG || kind == JsonKind.BIG_INTEGER) {
      log.note("bigIntegerValue", tokenizer.bigIntegerValue());
    }
  }

  private void askRegardlessOfKind() {
    switch (random.nextInt(9)) {
      case 0 -> log.attempt("text", tokenizer::text);
      case 1 -> log.attempt("intValue", tokenizer::intValue);
      case 2 -> log.attempt("longValue", tokenizer::longValue);
      case 3 -> log.attempt("unsignedLongValue", tokenizer::unsignedLongValue);
      case 4 -> log.attempt("checkedFloatValue", tokenizer::checkedFloatValue);
      case 5 -> log.attempt("bigIntegerValue", tokenizer::bigIntegerValue);
      case 6 -> log.attempt("doubleValue", tokenizer::doubleValue);
      case 7 -> log.attempt("token", () -> tokenizer.token().toString());
      default -> log.error("error", tokenizer.error("mine"));
    }
  }
}
