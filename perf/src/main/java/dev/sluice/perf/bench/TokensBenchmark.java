package dev.sluice.perf.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code tokens} benchmark. */
@Command(name = "tokens", description = "Times the cursor beside Jackson's non-blocking parser.")
public final class TokensBenchmark implements Callable<Integer> {
  private static final String ROW = "%-26s %16s %16s %20s %16s%n";

  @Parameters(arity = "1..*", paramLabel = "PATH", description = "JSON files, or folders of them.")
  List<Path> paths = new ArrayList<>();

  @Mixin Race race = new Race();

  /** Creates the command with its default settings. */
  public TokensBenchmark() {}

  @Override
  public Integer call() throws IOException, RunnerException {
    List<Path> files = files();
    List<Estimate> numberHeavy = new ArrayList<>();
    List<Estimate> textHeavy = new ArrayList<>();
    System.out.printf(
        ROW,
        "MB/s",
        Contender.CURSOR.label,
        Contender.JACKSON_ARRAYS.label,
        Contender.JACKSON_BUFFERS.label,
        "Ratio to best");
    for (int i = 0; i < files.size(); i++) {
      Sample sample = Sample.load(files.get(i));
      if (Stream.of(Contender.values()).map(c -> c.checksum(sample)).distinct().count() != 1) {
        System.err.println(sample.name + ": the contenders' checksums differ");
        return 1;
      }
      Estimate cursor = race.time(Contender.CURSOR, files, i, sample);
      Estimate arrays = race.time(Contender.JACKSON_ARRAYS, files, i, sample);
      Estimate buffers = race.time(Contender.JACKSON_BUFFERS, files, i, sample);
      Estimate ratio = cursor.over(arrays.max(buffers));
      (sample.isNumberHeavy() ? numberHeavy : textHeavy).add(ratio);
      System.out.printf(
          ROW, sample.name, cursor.asSpeed(), arrays.asSpeed(), buffers.asSpeed(), ratio.asRatio());
    }
    printMean("Number-heavy", numberHeavy);
    printMean("Text-heavy", textHeavy);
    return 0;
  }

  private static void printMean(String set, List<Estimate> ratios) {
    if (!ratios.isEmpty()) {
      System.out.printf(ROW, set + " mean", "", "", "", Estimate.geometricMean(ratios).asRatio());
    }
  }

  private List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path path : paths) {
      try (Stream<Path> found = Files.walk(path, 1)) {
        found
            .filter(file -> file.toString().matches(".*\\.(json|ndjson|jsonl)(\\.gz)?"))
            .sorted()
            .forEach(files::add);
      }
    }
    return files;
  }
}
