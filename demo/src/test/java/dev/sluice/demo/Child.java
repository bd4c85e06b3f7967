package dev.sluice.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A process that a test has started, with its output kept in files. Closing it kills it. */
final class Child implements AutoCloseable {
  record Result(int code, String out, String err) {}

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

  Result result() throws IOException {
    return new Result(exitCode(), out(), err());
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends SIGKILL to it and all that it started, and waits until it has gone. */
  void kill() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() {
    kill();
  }
}
