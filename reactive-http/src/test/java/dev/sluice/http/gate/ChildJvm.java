package dev.sluice.http.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.testkit.JavaCommand;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A JVM under a real descriptor limit, spoken to in lines. */
final class ChildJvm implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;
  private final Path log;

  /** The libraries that a user of the gate alone would have, and the given ones. */
  ChildJvm(int limit, Class<?> main, List<String> options, String... moreJars) throws IOException {
    List<String> classPath =
        Stream.concat(
                JavaCommand.CLASS_PATH.stream()
                    .filter(entry -> !entry.matches(".*(springframework|micrometer).*\\.jar")),
                Stream.of(moreJars))
            .toList();
    // Both limits, because HotSpot raises the soft one to the hard one.
    var command = new ArrayList<>(List.of("sh", "-c", "ulimit -n " + limit + " && exec \"$@\""));
    command.add("sh");
    command.addAll(
        new JavaCommand(main)
            .on(classPath)
            .with(JavaCommand.SHORT_LIVED)
            .with("-Xmx128m", "-Dreactor.netty.ioWorkerCount=2")
            .with(options)
            .words());
    log = Files.createTempFile("child", ".log");
    process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    answers = process.inputReader(UTF_8);
  }

  String nextLine() throws IOException {
    String line = answers.readLine();
    if (line == null) {
      throw new IOException("the child JVM ended:\n" + log());
    }
    return line;
  }

  String ask(String command) throws IOException {
    process.outputWriter(UTF_8).append(command).append('\n').flush();
    return nextLine();
  }

  long number(String command) throws IOException {
    return Long.parseLong(ask(command));
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.delete(log);
  }
}
