package dev.sluice.perf.bench;

import com.sun.management.ThreadMXBean;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonTokenizer;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;

/** Measures the cursor against itself: as the input grows, and as the chunks do. */
final class Scaling {
  private final Input file;
  private final Input tenfold;
  private final Input smallChunks;
  private final Input largeChunks;

  /** Takes the file of middling size. */
  Scaling(List<Input> files) {
    Comparator<Input> bySize = Comparator.comparingInt(input -> Sample.read(input).length);
    file = files.stream().sorted(bySize).toList().get(files.size() / 2);
    tenfold = file.times(10);
    smallChunks = file.inChunksOf(1 << 10);
    largeChunks = file.inChunksOf(64 << 10);
  }

  void enter(Race race) {
    race.enter(Contender.CURSOR_ALONE, List.of(file, tenfold, smallChunks, largeChunks));
  }

  void score(Race race, Scorecard card) throws IOException {
    if (!race.admits(Contender.CURSOR_ALONE)) {
      return;
    }
    double slowdown = ratio(race, file, tenfold);
    card.atMost("Time for ten times " + file.name(), 10 * slowdown, 11);
    double growth = (double) read(new Sample(tenfold)).peakHeld / read(new Sample(file)).peakHeld;
    card.atMost("Memory held for ten times " + file.name(), growth, 1.1);
    double chunks = ratio(race, largeChunks, smallChunks);
    card.atMost(
        "Slower over faster of 1 KiB and 64 KiB chunks", Math.max(chunks, 1 / chunks), 1.25);

    Sample numbers = new Sample(Generated.numbersAndStructure());
    read(numbers);
    Footprint footprint = read(numbers);
    card.atMost("Bytes allocated for a number or a bracket", footprint.allocatedPerToken, 0.05);
  }

  private static double ratio(Race race, Input one, Input other) {
    return race.ratio(Contender.CURSOR_ALONE, one, other).value();
  }

  private record Footprint(long peakHeld, double allocatedPerToken) {}

  private static Footprint read(Sample sample) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    JsonTokenizer tokenizer = JsonTokenizer.create(sample.options);
    long peak = 0;
    long tokens = 0;
    for (int i = 0; i < sample.chunkCount(); i++) {
      tokenizer.feed(sample.chunk(i));
      peak = Math.max(peak, tokenizer.heldBytes());
      for (; tokenizer.next() != JsonKind.NEED_INPUT; tokens++) {
        if (tokenizer.kind().isNumber()) {
          tokenizer.doubleValue();
        }
      }
    }
    return new Footprint(
        peak, (double) (threads.getCurrentThreadAllocatedBytes() - before) / tokens);
  }
}
