package dev.sluice.perf.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** An {@link IngestServer} on loopback, with a temporary data folder. */
final class IngestProcess implements AutoCloseable {
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Path folder = Files.createTempDirectory("sluice-ingest");
  private final Process process;
  private final String port;

  /** Megabytes for each second of the server's CPU, and of the clock. */
  record Rate(double byCpu, double byClock) {}

  IngestProcess(IngestServer.Kind kind) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms512m",
                "-Xmx512m",
                "--enable-native-access=ALL-UNNAMED",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-cp",
                System.getProperty("java.class.path"),
                IngestServer.class.getName(),
                kind.name(),
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    port = String.valueOf(process.inputReader(StandardCharsets.UTF_8).readLine());
  }

  void post(String stream, byte[] body) throws IOException, InterruptedException {
    post(stream, body, Map.of());
  }

  private void post(String stream, byte[] body, Map<String, String> headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/ingest/" + stream))
            .header("Content-Type", "application/x-ndjson")
            .timeout(Duration.ofMinutes(2))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body));
    headers.forEach(request::header);
    HttpResponse<String> reply = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    if (reply.statusCode() != 200) {
      throw new IOException("the server answered " + reply.statusCode() + ": " + reply.body());
    }
  }

  /** Posts until the server has spent {@code cpu}. */
  Rate postFor(Duration cpu, byte[] body, Supplier<Map<String, String>> headers)
      throws IOException, InterruptedException {
    Duration before = cpuTime();
    long start = System.nanoTime();
    long bytes = 0;
    do {
      post("timed", body, headers.get());
      bytes += body.length;
    } while (cpuTime().minus(before).compareTo(cpu) < 0);
    return new Rate(
        bytes * 1e3 / cpuTime().minus(before).toNanos(), bytes * 1e3 / (System.nanoTime() - start));
  }

  /** All that a stream holds, as one file. */
  Input stored(String stream) throws IOException {
    Path joined = folder.resolve("joined.ndjson");
    try (Stream<Path> entries = Files.list(folder.resolve(stream));
        OutputStream out = Files.newOutputStream(joined)) {
      List<Path> segments = entries.filter(Files::isRegularFile).sorted().toList();
      for (Path segment : segments) {
        Files.copy(segment, out);
      }
    }
    return Input.of(joined);
  }

  /** User and system time, on all threads. */
  private Duration cpuTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    FileSystemUtils.deleteRecursively(folder);
  }
}
