package dev.sluice.json;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The public test files, which live outside the project. */
public final class TestData {
  private TestData() {}

  /** Lists a folder's matching files, or skips the test if there is no data. */
  public static List<Path> files(String folder, String namePattern) throws IOException {
    String root = System.getenv("SLUICE_TEST_DATA");
    if (root == null) {
      System.err.println("Skipped: set SLUICE_TEST_DATA to a folder that holds " + folder);
    }
    assumeTrue(root != null, "SLUICE_TEST_DATA is not set");
    try (Stream<Path> files = Files.list(Path.of(root, folder))) {
      return files.filter(f -> f.getFileName().toString().matches(namePattern)).sorted().toList();
    }
  }

  public static byte[] read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return (file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
    }
  }
}
