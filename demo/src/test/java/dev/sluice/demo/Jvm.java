package dev.sluice.demo;

import dev.sluice.testkit.LeakCheck;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The command lines of child JVMs, which are set to start quickly. */
final class Jvm {
  /** What sluice.jar holds. Each other jar would take one of a limited number of descriptors. */
  private static final String PRODUCT =
      ".*(classes|(reactive-|reactor-|netty-|picocli|micrometer|prometheus|HdrHistogram|slf4j|zstd"
          + "|kafka-clients|progressbar|jline|blockhound)[^/]*\\.jar)";

  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private Jvm() {}

  /** Runs a class that needs only the product. */
  static List<String> product(Class<?> main, List<String> options) {
    String classPath =
        Stream.of(CLASS_PATH.split(File.pathSeparator))
            .filter(entry -> entry.matches(PRODUCT))
            .collect(Collectors.joining(File.pathSeparator));
    return command(classPath, main, options);
  }

  /** Runs a class with all that the tests themselves have. */
  static List<String> withEverything(Class<?> main, String... options) {
    return command(CLASS_PATH, main, List.of(options));
  }

  /** The given options come last, and so overrule these. */
  private static List<String> command(String classPath, Class<?> main, List<String> options) {
    var command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin/java").toString()));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-Xms64m", "-Xmx64m", "-XX:+ExitOnOutOfMemoryError"));
    command.addAll(LeakCheck.childOptions());
    command.add("--enable-native-access=ALL-UNNAMED"); // As the jar's manifest does.
    command.addAll(options);
    command.addAll(List.of("-cp", classPath, main.getName()));
    return command;
  }
}
