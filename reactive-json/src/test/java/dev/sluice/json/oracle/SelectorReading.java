package dev.sluice.json.oracle;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Polls a selector for a few paths, whose names are common in the generated and public inputs. */
final class SelectorReading implements Reading {
  private static final List<JsonPath> PATHS =
      Stream.of(
              "$",
              "$.*",
              "$[*]",
              "$[*][*]",
              "$.*.*.*",
              "$[1::3]",
              "$[0,2,300:]",
              "$..a",
              "$..name",
              "$..id",
              "$..['é','b']",
              "$..[1]",
              "$..*",
              "$[*].a",
              "/a",
              "/2/0",
              "$.absent")
          .map(JsonPath::compile)
          .toList();

  private final JsonSelector selector;
  private final Records records;
  private final Feed feed;
  private final Random random;
  private final Log log;

  SelectorReading(Records records, Feed feed, Random random, Log log) {
    List<JsonPath> paths =
        random.ints(1 + random.nextInt(4), 0, PATHS.size()).mapToObj(PATHS::get).toList();
    log.note("paths", paths.toString());
    this.selector = JsonSelector.create(records.options(), paths);
    this.records = records;
    this.feed = feed;
    this.random = random;
    this.log = log;
  }

  @Override
  public boolean advance() {
    JsonRecord match;
    try {
      match = selector.poll();
    } catch (JsonException e) {
      log.error("poll", e);
      return false;
    }
    log.note("poll", match == null ? "null" : match.path());
    if (match != null) {
      log.note("isNested", selector.isNested());
      records.take(match, log);
    } else if (feed.hasEnded()) {
      return false;
    }
    if (match == null || (random.nextInt(16) == 0 && !feed.hasEnded())) {
      feed.give(selector::feed, selector::endOfInput, log);
    }
    return true;
  }
}
