package dev.sluice.json.oracle;

import dev.sluice.json.BadRecord;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.oracle.Trial.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/** Reads the records of one trial: at once, while the stream moves on, or after it has ended. */
final class Records {
  private static final List<Script> SCRIPTS =
      List.of(
          Script.TOKENS,
          Script.TOKENS,
          Script.MIXED,
          Script.MOSTLY_TOKENS,
          Script.RECORDS,
          Script.SKIPS);

  private final Trial trial;
  private final Random random;
  private final Log log;

  /** Records that have not been read yet, and readings that were left halfway. */
  private final List<Reading> postponed = new ArrayList<>();

  /** Bytes left to tokenize again. Records in records would otherwise take quadratic time. */
  private long budget;

  private int count;

  Records(Trial trial, Random random, Log log) {
    this.trial = trial;
    this.random = random;
    this.log = log;
    this.budget = 2L * trial.input().length + 1000;
  }

  Trial trial() {
    return trial;
  }

  /** The trial's options, with bad records reported here. */
  JsonOptions options() {
    return OptionWords.parse(trial.options(), this::takeBad);
  }

  void take(JsonRecord record, Log source) {
    source.note("record", ++count);
    Log own = log.inside("record " + count);
    Reading describing =
        () -> {
          describe(record, own);
          return false;
        };
    schedule(describing);
    for (int times = random.nextInt(8) == 0 ? 2 : 1; times > 0 && budget > 0; times--) {
      budget -= record.length();
      schedule(new Tokenizing(record, own));
    }
  }

  private void takeBad(BadRecord bad) {
    log.note("bad record, whole", bad.isWhole());
    schedule(
        () -> {
          log.bytes("bad record's bytes", bad.bytes());
          log.place("bad record's location", bad.location());
          log.error("bad record's error", bad.error());
          return false;
        });
  }

  private void schedule(Reading reading) {
    if (random.nextBoolean()) {
      postponed.add(reading);
    } else {
      advance(reading, random.nextInt(4) == 0 ? random.nextInt(100) : Integer.MAX_VALUE);
    }
  }

  void sometimesReadOne() {
    if (!postponed.isEmpty() && random.nextInt(16) == 0) {
      int last = postponed.size() - 1;
      Reading chosen = postponed.set(random.nextInt(last + 1), postponed.get(last));
      postponed.remove(last);
      advance(chosen, random.nextInt(400));
    }
  }

  /** Records may pass between threads, so this is sometimes done on another. */
  void readTheRest() {
    Runnable rest =
        () -> {
          while (!postponed.isEmpty()) {
            advance(postponed.remove(postponed.size() - 1), Integer.MAX_VALUE);
          }
        };
    if (!postponed.isEmpty() && random.nextInt(16) == 0) {
      CompletableFuture.runAsync(rest).join();
    } else {
      rest.run();
    }
  }

  private void advance(Reading reading, int steps) {
    for (int i = 0; i < steps; i++) {
      if (!reading.advance()) {
        return;
      }
    }
    postponed.add(reading);
  }

  private void describe(JsonRecord record, Log own) {
    own.note("kind", record.kind().name());
    own.note("length", record.length());
    own.note("path", record.path());
    own.bytes("bytes", record.bytes());
    if (trial.places().isDue(random)) {
      own.place("location", record.location());
    }
    if (trial.places().isDue(random)) {
      own.note("pointer", record.pointer());
    }
    if (trial.values().isDue(random)) {
      own.attempt("compact", () -> record.compact().toString());
    }
  }

  /** Makes the record's tokenizer no sooner than its first step. */
  private final class Tokenizing implements Reading {
    private final JsonRecord record;
    private final Log own;
    private Reading cursor;

    Tokenizing(JsonRecord record, Log own) {
      this.record = record;
      this.own = own;
    }

    @Override
    public boolean advance() {
      if (cursor == null) {
        Script script = SCRIPTS.get(random.nextInt(SCRIPTS.size()));
        cursor = new CursorReading(tokenizer(), script, Records.this, null, random, own);
      }
      return cursor.advance();
    }

    private JsonTokenizer tokenizer() {
      int choice = random.nextInt(8);
      if (choice == 0) {
        own.note("tokenizer of", "compact()");
        return record.compact().tokenizer();
      } else if (choice <= 2) {
        String words =
            OptionWords.modes(random) + (choice == 1 ? OptionWords.tightLimits(random) : "");
        own.note("tokenizer with options", words);
        return record.tokenizer(OptionWords.parse(words, Records.this::takeBad));
      }
      return record.tokenizer();
    }
  }
}
