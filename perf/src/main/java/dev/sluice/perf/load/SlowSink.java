package dev.sluice.perf.load;

import dev.sluice.perf.load.Client.Request;
import dev.sluice.perf.load.Run.Result;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * {@code perf/run slow-sink}: senders offer more than the server's heap, far faster than its sink
 * can take it. Only Sluice runs, because the peers have no ingest endpoint.
 */
@Command(
    name = "slow-sink",
    description =
        "200 uploads at full speed into a sink that takes 1 MB a second, with a heap of 128 MiB"
            + " and 64 MiB of direct memory.")
public final class SlowSink extends Scenario {
  private static final int UPLOADERS = 200;
  private static final int DIRECT_LIMIT = 64 << 20;
  private static final int LINE_LENGTH = 200;

  @Option(
      names = "--records",
      description = "Records of 200 bytes in each upload. Default: ${DEFAULT-VALUE}, for 160 s.")
  int records = 4000;

  SlowSink() {}

  @Override
  Plan plan() {
    return new Plan(1024, 0, Duration.ZERO);
  }

  @Override
  Class<?> serverMain() {
    return SlowSinkServer.class;
  }

  @Override
  List<Result> measure() throws IOException {
    Path data = Files.createTempDirectory(out, "slow-sink");
    try (ServerProcess server =
        start(
            Contender.SLUICE,
            "-Xms128m",
            "-Xmx128m",
            "-XX:MaxDirectMemorySize=" + DIRECT_LIMIT,
            "-D" + SlowSinkServer.DATA_PROPERTY + "=" + data)) {
      var run = new Run(server, Contender.SLUICE.toString());
      Tally tally = upload(server, run);
      long wanted = (long) UPLOADERS * records;
      long stored = countStored(data);
      run.check(
          "every record is stored, whole and in order", stored + " of " + wanted, stored == wanted);
      return List.of(run.finish(tally));
    } finally {
      try (Stream<Path> files = Files.walk(data)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  /** A server that outgrows its heap exits, and the question that follows then ends the run. */
  private Tally upload(ServerProcess server, Run run) throws IOException {
    var tally = new Tally();
    long sinkSeconds = (long) UPLOADERS * records * LINE_LENGTH / 1_000_000;
    int liveHeap = 0;
    try (var crowd = new Crowd(server)) {
      for (int uploader = 0; uploader < UPLOADERS; uploader++) {
        crowd.visit(request(uploader), tally);
      }
      for (int second = 0; tally.total() < UPLOADERS && second < 2 * sinkSeconds + 30; second++) {
        crowd.runUntil(() -> tally.total() == UPLOADERS, Duration.ofSeconds(1));
        liveHeap = Math.max(liveHeap, server.ask("live-heap"));
      }
    }
    int direct = server.ask("peak-direct");
    run.figure("peak live heap", mebibytes(liveHeap));
    run.figure("peak direct", mebibytes(direct));
    run.figure("gate shut", server.ask("times-shut"));
    run.check("direct memory stays within 64 MiB", mebibytes(direct), direct <= DIRECT_LIMIT);
    return tally;
  }

  private Request request(int uploader) {
    String body =
        IntStream.range(0, records)
            .mapToObj(n -> record(uploader, n) + "\n")
            .collect(Collectors.joining());
    return new Request(
        "POST /ingest/s HTTP/1.1\r\nHost: load\r\nContent-Length: "
            + body.length()
            + "\r\n\r\n"
            + body,
        "{\"accepted\":" + records + ",\"rejected\":0,\"errors\":[]}\n");
  }

  private static String record(int uploader, int number) {
    String start = "[" + uploader + "," + number + ",\"";
    return start + "x".repeat(LINE_LENGTH - start.length() - "\"]\n".length()) + "\"]";
  }

  /** Counts lines for as long as each is the next that its uploader sent. */
  private static long countStored(Path data) throws IOException {
    List<Path> segments;
    try (Stream<Path> files = Files.walk(data)) {
      segments = files.filter(file -> file.toString().endsWith(".ndjson")).sorted().toList();
    }
    int[] next = new int[UPLOADERS];
    long count = 0;
    for (Path segment : segments) {
      try (BufferedReader lines = Files.newBufferedReader(segment)) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          int uploader = Integer.parseInt(line, 1, line.indexOf(','), 10);
          if (!line.equals(record(uploader, next[uploader]++))) {
            return count;
          }
          count++;
        }
      }
    }
    return count;
  }

  private static String mebibytes(int bytes) {
    return String.format(Locale.ROOT, "%.1f MiB", bytes / (double) (1 << 20));
  }
}
