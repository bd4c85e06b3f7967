package dev.sluice.json.oracle;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.oracle.Trial.Script;
import java.util.Random;

/** Moves a tokenizer as a script says. Moving and looking are separate steps. */
final class CursorReading implements Reading {
  private enum Call {
    NEXT,
    PEEK,
    SKIP_VALUE,
    NEXT_RECORD
  }

  private static final Call[] CALLS = Call.values();

  private final JsonTokenizer tokenizer;
  private final Script script;
  private final Questions questions;
  private final Records records;
  private final Random random;
  private final Log log;

  /** Null for a record's tokenizer. */
  private final Feed feed;

  /** How many calls of next() come before the script starts, to get inside the top-level value. */
  private int leadIn;

  private Call call = Call.NEXT;
  private JsonKind answer;
  private boolean amidParts;
  private boolean lookIsDue;
  private boolean finished;

  CursorReading(
      JsonTokenizer tokenizer, Script script, Records records, Feed feed, Random random, Log log) {
    this.tokenizer = tokenizer;
    this.script = script;
    this.questions = new Questions(tokenizer, records.trial(), random, log);
    this.records = records;
    this.feed = feed;
    this.random = random;
    this.log = log;
    this.leadIn = random.nextBoolean() ? 0 : random.nextInt(5);
  }

  static Reading ofStream(Trial trial, Records records, Feed feed, Random random, Log log) {
    JsonTokenizer tokenizer = JsonTokenizer.create(records.options());
    CursorReading reading =
        new CursorReading(tokenizer, trial.script(), records, feed, random, log);
    // Some know of the end before their first token.
    for (int early = random.nextInt(3); early > 0; early--) {
      reading.feed();
    }
    return reading;
  }

  @Override
  public boolean advance() {
    if (lookIsDue) {
      look();
    } else if (!finished) {
      move();
    }
    return lookIsDue || !finished;
  }

  private void move() {
    if (answer == JsonKind.NEED_INPUT) {
      feed();
    }
    // After NEED_INPUT another call may be refused, and that is compared too.
    if (answer != JsonKind.NEED_INPUT || (isMixed() && random.nextInt(8) == 0)) {
      call = choose();
      if (call == Call.NEXT_RECORD && amidParts && random.nextInt(50) > 0) {
        call = Call.NEXT;
      }
    }
    try {
      answer = make(call);
    } catch (IllegalStateException e) {
      log.note(call.name(), "IllegalStateException");
      // The release loses its place once nextRecord() has refused the rest of a string.
      finished = call == Call.NEXT_RECORD && amidParts;
      return;
    } catch (JsonException e) {
      log.error(call.name(), e);
      Call again = CALLS[random.nextInt(CALLS.length)];
      log.attempt(again + " after the error", () -> make(again).name());
      finished = true;
      return;
    }
    log.note(call.name(), answer.name());
    if (answer == JsonKind.NEED_INPUT && (feed == null || feed.hasEnded())) {
      throw new AssertionError("NEED_INPUT after the end of the input");
    }
    if (answer != JsonKind.NEED_INPUT && call != Call.PEEK) {
      amidParts = answer == JsonKind.STRING_PART && !tokenizer.isLastPart();
    }
    finished = answer == JsonKind.END && random.nextBoolean();
    lookIsDue = true;
  }

  private Call choose() {
    if (leadIn > 0) {
      leadIn--;
      return Call.NEXT;
    }
    return switch (script) {
      case RECORDS -> Call.NEXT_RECORD;
      case SKIPS -> Call.SKIP_VALUE;
      case MIXED -> anyCallOnceIn(2);
      case MOSTLY_TOKENS -> anyCallOnceIn(40);
      default -> Call.NEXT;
    };
  }

  /** Taking the outermost value whole would often leave nothing to mix, so that is rarer. */
  private Call anyCallOnceIn(int calls) {
    boolean any = random.nextInt(calls) == 0 && (tokenizer.depth() > 0 || random.nextBoolean());
    return any ? CALLS[random.nextInt(CALLS.length)] : Call.NEXT;
  }

  private JsonKind make(Call chosen) {
    return switch (chosen) {
      case NEXT -> tokenizer.next();
      case PEEK -> tokenizer.peek();
      case SKIP_VALUE -> tokenizer.skipValue();
      case NEXT_RECORD -> tokenizer.nextRecord();
    };
  }

  private void look() {
    lookIsDue = false;
    if (isMixed() && random.nextInt(script == Script.MIXED ? 8 : 100) == 0) {
      feed(); // The current token must outlive this.
    }
    questions.ask();
    if (call == Call.NEXT_RECORD && answer.startsValue()) {
      records.take(tokenizer.record(), log);
    } else if (call == Call.NEXT_RECORD && random.nextInt(16) == 0) {
      log.attempt("record", () -> tokenizer.record().toString());
      log.note("canSkipBadRecord", tokenizer.canSkipBadRecord());
    }
  }

  private void feed() {
    if (feed != null && !feed.hasEnded()) {
      feed.give(tokenizer::feed, tokenizer::endOfInput, log);
    }
  }

  private boolean isMixed() {
    return script == Script.MIXED || script == Script.MOSTLY_TOKENS;
  }
}
