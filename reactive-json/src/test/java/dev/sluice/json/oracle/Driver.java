package dev.sluice.json.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Runs trials in turns on one thread, and reports each step as an array of the JDK's own types. It
 * is loaded once for each build, so it and what it calls may use only the release's public API.
 */
public final class Driver implements BiConsumer<List<Trial>, Consumer<Object[]>> {
  @Override
  public void accept(List<Trial> trials, Consumer<Object[]> steps) {
    List<Reading> readings = new ArrayList<>();
    for (Trial trial : trials) {
      readings.add(start(trial, new Log("trial " + readings.size(), steps)));
    }
    Random random = new Random(trials.get(0).seed());
    int longestTurn = 1 << random.nextInt(11);
    while (!readings.isEmpty()) {
      Reading reading = readings.get(random.nextInt(readings.size()));
      for (int turn = random.nextInt(longestTurn); turn >= 0; turn--) {
        if (!reading.advance()) {
          readings.remove(reading);
          break;
        }
      }
    }
  }

  private static Reading start(Trial trial, Log log) {
    Random random = new Random(trial.seed());
    Records records = new Records(trial, random, log);
    Feed feed = new Feed(trial);
    Reading reading =
        switch (trial.script()) {
          case SELECTOR -> new SelectorReading(records, feed, random, log);
          case ELEMENTS -> new ElementsReading(records, feed, random, log);
          default -> CursorReading.ofStream(trial, records, feed, random, log);
        };
    return () -> {
      records.sometimesReadOne();
      if (reading.advance()) {
        return true;
      }
      records.readTheRest();
      return false;
    };
  }
}
