package dev.sluice.perf.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Parameters;

/** The files that a benchmark reads: those given, or else generated ones. */
final class Corpus {
  @Parameters(
      paramLabel = "PATH",
      description = "JSON or NDJSON files, gzipped or not, or folders of them. Default: generated.")
  List<Path> paths = new ArrayList<>();

  boolean isGenerated() {
    return paths.isEmpty();
  }

  List<Input> inputs() throws IOException {
    if (isGenerated()) {
      return Generated.corpus();
    }
    List<Input> inputs = new ArrayList<>();
    for (Path path : paths) {
      try (Stream<Path> found = Files.walk(path, 1)) {
        found
            .filter(file -> file.toString().matches(".*\\.(json|ndjson|jsonl)(\\.gz)?"))
            .sorted()
            .forEach(file -> inputs.add(Input.of(file)));
      }
    }
    if (inputs.isEmpty()) {
      throw new IOException("no .json, .ndjson or .jsonl file in " + paths);
    }
    return inputs;
  }
}
