package dev.sluice.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.testkit.LeakCheck;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A process that a test has started, with its output kept in files. Closing it kills it. */
final class Child implements AutoCloseable {
  /** What sluice.jar holds. Each other jar would take one of a limited number of descriptors. */
  private static final String PRODUCT =
      ".*(classes|(reactive-|reactor-|netty-|picocli|micrometer|prometheus|HdrHistogram|slf4j|zstd"
          + "|kafka-clients|progressbar|jline)[^/]*\\.jar)";

  final Process process;
  private final Path out;
  private final Path err;

  Child(Path scratch, Map<String, String> environment, List<String> command) throws IOException {
    out = Files.createTempFile(scratch, "child", ".out");
    err = Files.createTempFile(scratch, "child", ".err");
    var builder = new ProcessBuilder(command).directory(scratch.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SLUICE_"));
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** The command line that runs {@code sluice} with these arguments. */
  static List<String> sluice(String heap, List<String> arguments) {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.matches(PRODUCT))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = java(heap, classPath, Sluice.class);
    command.addAll(arguments);
    return command;
  }

  static List<String> java(String heap, String classPath, Class<?> main) {
    var command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin/java").toString()));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx" + heap));
    command.addAll(LeakCheck.childOptions());
    command.add("--enable-native-access=ALL-UNNAMED"); // As the jar's manifest does.
    command.addAll(List.of("-XX:+ExitOnOutOfMemoryError", "-cp", classPath, main.getName()));
    return command;
  }

  /** Returns where a program is, or skips the test. */
  static String program(String name) {
    String path = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
    List<Path> found =
        Stream.of(path.split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .toList();
    skipUnless(!found.isEmpty(), name + " is not installed");
    return found.get(0).toString();
  }

  static void skipUnless(boolean condition, String reason) {
    if (!condition) {
      System.err.println("Skipped: " + reason);
    }
    assumeTrue(condition, reason);
  }

  static void await(Callable<Boolean> condition) {
    Awaitility.await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofMinutes(2))
        .dontCatchUncaughtExceptions()
        .until(condition);
  }

  String out() {
    return read(out);
  }

  String err() {
    return read(err);
  }

  /** Ends its input, and waits for its exit code. */
  int exitCode() throws IOException {
    process.getOutputStream().close();
    return process.onExit().join().exitValue();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends SIGKILL, and waits until the process has gone. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
