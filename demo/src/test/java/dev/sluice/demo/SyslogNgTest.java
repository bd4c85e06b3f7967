package dev.sluice.demo;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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

    Child.await(() -> !stored("syslog").isEmpty() || !shipper.process.isAlive());
    server.child().kill();
    write(log, 6000, 10_000);
    Child.await(() -> shipper.err().contains("error sending HTTP") || !shipper.process.isAlive());
    assertThat(shipper.process.isAlive()).as(shipper.err()).isTrue();
    serve("--port", port);

    Child.await(() -> events().size() == 10_000);
    assertThat(segments("syslog/rejected")).isEmpty();
  }

  private static void write(Path log, int from, int to) throws IOException {
    Files.write(
        log,
        IntStream.range(from, to).mapToObj(i -> "event " + i + " \"quoted\"").toList(),
        CREATE,
        APPEND);
  }

  private Set<String> events() throws IOException {
    var numbers = new HashSet<String>();
    for (String line : stored("syslog")) {
      EVENT.matcher(line).results().forEach(event -> numbers.add(event.group(1)));
    }
    return numbers;
  }
}
