package dev.sluice.perf.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A contender running in a child JVM under a real {@code ulimit -n}. */
final class ServerProcess implements AutoCloseable {
  /** A child that hangs is ended after this long, which also ends any wait for its answer. */
  private static final Duration LONGEST_LIFE = Duration.ofMinutes(30);

  private final Contender contender;
  private final Plan plan;
  private final Path log;
  private final Process process;
  private final int port;
  private final int slots;
  private @Nullable SSLContext tls;

  ServerProcess(Class<?> main, Contender contender, Plan plan, List<String> jvmOptions, Path log)
      throws IOException {
    // ulimit lowers the hard limit too, which HotSpot would otherwise raise the soft one to.
    var command = new ArrayList<>(List.of("sh", "-c", "ulimit -n $0 && exec \"$@\""));
    command.add(String.valueOf(plan.limit()));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xms256m", "-Xmx256m", "-XX:+ExitOnOutOfMemoryError"));
    command.add("--enable-native-access=ALL-UNNAMED");
    command.add("-Dorg.slf4j.simpleLogger.defaultLogLevel=warn");
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(main.getName(), contender.name()));
    command.addAll(plan.words());
    this.contender = contender;
    this.plan = plan;
    this.log = log;
    this.process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    CompletableFuture.delayedExecutor(LONGEST_LIFE.toSeconds(), TimeUnit.SECONDS)
        .execute(process::destroyForcibly);
    this.port = answer();
    this.slots = answer();
  }

  Contender contender() {
    return contender;
  }

  int limit() {
    return plan.limit();
  }

  /** Notes that it was started with this certificate, so that its clients speak TLS. */
  ServerProcess presenting(Certificate certificate) {
    tls = certificate.clients();
    return this;
  }

  @Nullable SSLContext tls() {
    return tls;
  }

  int port() {
    return port;
  }

  /** The connection limit that it was given, or else the descriptor limit. */
  int slots() {
    return slots;
  }

  long descriptors() throws IOException {
    return Trace.count(process.pid());
  }

  Trace trace() {
    return new Trace(process.pid());
  }

  Duration cpuTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  /** Sends one of {@link ServerMain}'s commands. */
  int ask(String command) throws IOException {
    process.outputWriter(UTF_8).append(command).append('\n').flush();
    return answer();
  }

  private int answer() throws IOException {
    String line = process.inputReader(UTF_8).readLine();
    if (line == null || !line.matches("\\d+")) {
      close();
      throw new IOException(
          contender + " stopped" + (line == null ? "" : ": " + line) + "; see " + log);
    }
    return Integer.parseInt(line);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
