package dev.sluice.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.api.Test;

/** Runs the configuration that docs/shippers.md gives, with only its file and port changed. */
class SyslogNgTest extends Lab {
  private static final Pattern CONFIGURATION = Pattern.compile("(?s)```syslog-ng\n(.*?)```");
  private static final Pattern EVENT =
      Pattern.compile("\"message\":\"event (\\d+) \\\\\"quoted\\\\\"\"");

  @Test
  void tenThousandRecordsArriveAcrossACrashOfTheServer() throws Exception {
    String syslogNg = Child.program("syslog-ng");
    Child modules = start(List.of(syslogNg, "--version"));
    Child.skipUnless(
        modules.exitCode() == 0 && modules.out().contains("http"), "syslog-ng has no http module");
    environment.put("SLUICE_TOKEN", "secret");
    String port = Integer.toString(freePort());
    Server server = serve("--port", port);
    Path log = folder.resolve("app.log");
    write(log, 0, 6000);
    Matcher documented = CONFIGURATION.matcher(Files.readString(Path.of("../docs/shippers.md")));
    assertThat(documented.find()).isTrue();
    Path configuration =
        Files.writeString(
            folder.resolve("syslog-ng.conf"),
            documented.group(1).replace("/var/log/app.log", log.toString()).replace("8080", port));
    Child shipper =
        start(
            List.of(
                syslogNg,
                "--foreground",
                "--stderr",
                "--no-caps",
                "--cfgfile=" + configuration,
                "--persist-file=" + folder.resolve("persist"),
                "--pidfile=" + folder.resolve("pid"),
                "--control=" + folder.resolve("control")));

    await(shipper, () -> !stored("syslog").isEmpty());
    server.child().kill();
    write(log, 6000, 10_000);
    await(shipper, () -> shipper.err().contains("error sending HTTP"));
    serve("--port", port);

    await(shipper, () -> events().size() == 10_000);
    assertThat(segments("syslog/rejected")).isEmpty();
  }

  private void await(Child shipper, Callable<Boolean> condition) throws IOException {
    try {
      Child.await(() -> condition.call() || !shipper.process.isAlive());
    } catch (ConditionTimeoutException e) {
      throw new AssertionError(events().size() + " arrived; syslog-ng said:\n" + shipper.err(), e);
    }
    assertThat(shipper.process.isAlive()).as(shipper.err()).isTrue();
  }

  /** In one write, as a logger would, so that the file never ends in half a line. */
  private static void write(Path log, int from, int to) throws IOException {
    String lines =
        IntStream.range(from, to)
            .mapToObj(i -> "event " + i + " \"quoted\"\n")
            .collect(Collectors.joining());
    try (OutputStream out = Files.newOutputStream(log, CREATE, APPEND)) {
      out.write(lines.getBytes(UTF_8));
    }
  }

  private Set<String> events() throws IOException {
    var numbers = new HashSet<String>();
    for (String line : stored("syslog")) {
      EVENT.matcher(line).results().forEach(event -> numbers.add(event.group(1)));
    }
    return numbers;
  }
}
