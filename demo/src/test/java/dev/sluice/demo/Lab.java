package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.pkitesting.X509Bundle;
import java.io.File;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A test that runs real servers and clients in a folder of its own, and ends them afterwards. */
abstract class Lab {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir Path folder;
  final Map<String, String> environment = new HashMap<>();

  /** What runs the command from now on, and with which options besides a heap of 64 MiB. */
  Class<?> main = Sluice.class;

  final List<String> jvmOptions = new ArrayList<>();

  private final List<Child> children = new ArrayList<>();

  /** A {@code sluice serve} that is listening. */
  record Server(Child child) {
    String url() {
      return announced("listening on (\\S+)");
    }

    String adminUrl() {
      return announced("status page on (\\S+)");
    }

    int port() {
      return URI.create(url()).getPort();
    }

    int linePort(String scheme) {
      return Integer.parseInt(announced("lines on " + scheme + "://.*:(\\d+)"));
    }

    String announced(String pattern) {
      Matcher line = Pattern.compile(pattern).matcher(child.out());
      assertThat(line.find()).as(child.out() + child.err()).isTrue();
      return line.group(1);
    }
  }

  @AfterEach
  void endChildren() {
    children.forEach(Child::kill);
  }

  Child start(List<String> command) throws IOException {
    var child = new Child(folder, environment, command);
    children.add(child);
    return child;
  }

  Child sluice(String... arguments) throws IOException {
    List<String> command = Jvm.product(main, jvmOptions);
    command.addAll(List.of(arguments));
    return start(command);
  }

  /** Runs a bash script in the C locale, with {@code sluice} on its path. */
  Child.Result sh(String script) throws IOException {
    Path bin = Files.createDirectories(folder.resolve("bin"));
    String launcher =
        "#!/bin/sh\nexec '" + String.join("' '", Jvm.product(main, jvmOptions)) + "' \"$@\"\n";
    Files.writeString(bin.resolve("sluice"), launcher).toFile().setExecutable(true);
    environment.put("PATH", bin + File.pathSeparator + System.getenv("PATH"));
    environment.put("LC_ALL", "C");
    return start(List.of("bash", Files.writeString(bin.resolve("script"), script).toString()))
        .result();
  }

  Server serve(String... flags) throws IOException {
    return serveUnder("true", flags);
  }

  /** Starts a server on free ports, after a shell command such as a ulimit. */
  Server serveUnder(String shellCommand, String... flags) throws IOException {
    var command = new ArrayList<>(List.of("env", "SLUICE_PORT=0", "SLUICE_ADMIN_PORT=0"));
    command.addAll(List.of("sh", "-c", shellCommand + " && exec \"$@\"", "sh"));
    command.addAll(Jvm.product(main, jvmOptions));
    command.add("serve");
    command.addAll(List.of(flags));
    Child child = start(command);
    Child.await(() -> child.out().contains("status page") || !child.process.isAlive());
    assertThat(child.process.isAlive()).as(child.err()).isTrue();
    return new Server(child);
  }

  List<Path> segments(String stream) throws IOException {
    Path home = folder.resolve("sluice-data").resolve(stream);
    if (!Files.isDirectory(home)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(home)) {
      return files.filter(file -> file.toString().endsWith(".ndjson")).sorted().toList();
    }
  }

  List<String> stored(String stream) throws IOException {
    var lines = new ArrayList<String>();
    for (Path segment : segments(stream)) {
      lines.addAll(Files.readAllLines(segment));
    }
    return lines;
  }

  /** Writes NAME.crt and NAME.key into the folder. */
  X509Bundle save(String name, X509Bundle bundle) throws IOException {
    Files.writeString(folder.resolve(name + ".crt"), bundle.getCertificatePEM());
    Files.writeString(folder.resolve(name + ".key"), bundle.getPrivateKeyPEM());
    return bundle;
  }

  static HttpResponse<String> post(String url, String body)
      throws IOException, InterruptedException {
    return exchange(
        HttpRequest.newBuilder(URI.create(url)).POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  static HttpResponse<String> post(String url, String body, String key)
      throws IOException, InterruptedException {
    return exchange(
        HttpRequest.newBuilder(URI.create(url))
            .header("Idempotency-Key", key)
            .POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  static HttpResponse<String> get(String url) throws IOException, InterruptedException {
    return exchange(HttpRequest.newBuilder(URI.create(url)));
  }

  private static HttpResponse<String> exchange(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return HTTP.send(
        request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofString());
  }

  /** It is below those that the system hands out, so that no other test gets it meanwhile. */
  static int freePort() throws IOException {
    while (true) {
      int port = ThreadLocalRandom.current().nextInt(10_000, 32_000);
      try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (BindException taken) {
        // Another is tried.
      }
    }
  }
}
