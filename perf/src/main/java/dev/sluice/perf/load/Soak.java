package dev.sluice.perf.load;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.sluice.perf.load.Run.Result;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code perf/run soak}: a year's kinds of event, each every few seconds. Only Sluice runs. */
@Command(
    name = "soak",
    description =
        "Mixed senders, disconnects, retention and certificate changes, with a heap of 128 MiB.")
public final class Soak extends Scenario {
  private static final int SECONDS_A_CERTIFICATE = 10;
  private static final double MOST_GROWTH = 1.1;

  @Option(
      names = "--duration",
      description = "How long, of at least two minutes. Default: ${DEFAULT-VALUE}.")
  Duration duration = Duration.ofMinutes(10);

  private record Usage(long heap, long direct, long descriptors, long disk) {}

  Soak() {}

  @Override
  Plan plan() {
    return new Plan(1024, 0, Duration.ZERO);
  }

  @Override
  Class<?> serverMain() {
    return SoakServer.class;
  }

  @Override
  List<Result> measure() throws IOException {
    if (duration.toMinutes() < 2 || duration.toMinutes() >= 30) {
      throw new IOException("--duration must be from 2 to 29 minutes, as in PT10M");
    }
    Path home = Files.createTempDirectory(out, "soak");
    try {
      List<Certificate> certificates =
          List.of(
              Certificate.createIn(Files.createDirectory(home.resolve("a"))),
              Certificate.createIn(Files.createDirectory(home.resolve("b"))));
      install(certificates.get(0), home);
      try (ServerProcess server =
          start(
              Contender.SLUICE,
              "-Xms128m",
              "-Xmx128m",
              Certificate.serverOption(home),
              "-D" + SlowSinkServer.DATA_PROPERTY + "=" + home.resolve("data"))) {
        var run = new Run(server, Contender.SLUICE.toString());
        return List.of(run.finish(soak(server, run, home, certificates)));
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    } finally {
      FileSystemUtils.deleteRecursively(home);
    }
  }

  private Tally soak(ServerProcess server, Run run, Path home, List<Certificate> certificates)
      throws IOException, InterruptedException {
    var reader = new SegmentReader(home.resolve("data"));
    Path authorities = Certificate.bundle(certificates, home.resolve("both.crt"));
    List<Usage> usage = new ArrayList<>();
    try (var senders =
        new SoakSenders(
            Certificate.trusting(authorities),
            authorities,
            server.ask("https-port"),
            server.ask("lines-port"))) {
      long start = System.nanoTime();
      for (int second = 1; second <= duration.toSeconds(); second++) {
        Thread.sleep(
            Math.max(
                0, Duration.ofSeconds(second).minusNanos(System.nanoTime() - start).toMillis()));
        long disk = reader.catchUp();
        if (second % SECONDS_A_CERTIFICATE == 0) {
          usage.add(
              new Usage(server.ask("live-heap"), server.ask("direct"), server.descriptors(), disk));
          install(certificates.get(second / SECONDS_A_CERTIFICATE % 2), home);
        }
      }
      int sent = senders.finish();
      for (int second = 0; second < 6; second++) { // The last segments are finished by their age.
        Thread.sleep(1000);
        reader.catchUp();
      }
      int changes = senders.certificateChanges.get();
      run.figure("disconnects", senders.disconnects);
      run.check("no record is lost", reader.distinct() + " of " + sent, reader.distinct() == sent);
      run.check("none is repeated", reader.surplus() + " more", reader.surplus() == 0);
      run.check(
          "senders meet each new certificate",
          changes + " of " + (usage.size() - 1),
          changes >= usage.size() - 1);
      checkFlat(run, "the live heap, in MiB,", usage, Usage::heap, 1 << 20);
      checkFlat(run, "direct memory, in MiB,", usage, Usage::direct, 1 << 20);
      checkFlat(run, "the descriptor count", usage, Usage::descriptors, 1);
      checkFlat(run, "the data folder, in MiB,", usage, Usage::disk, 1 << 20);
      return senders.tally;
    }
  }

  /** The first quarter is for filling up. */
  private static void checkFlat(
      Run run, String what, List<Usage> usage, ToLongFunction<Usage> figure, int unit) {
    int quarter = usage.size() / 4;
    double second =
        usage.subList(quarter, 2 * quarter).stream().mapToLong(figure).average().orElseThrow()
            / unit;
    double last =
        usage.subList(usage.size() - quarter, usage.size()).stream()
                .mapToLong(figure)
                .average()
                .orElseThrow()
            / unit;
    run.check(
        what + " grows by at most a tenth from the second quarter to the last",
        String.format(Locale.ROOT, "%.1f, then %.1f", second, last),
        last <= MOST_GROWTH * second);
  }

  private static void install(Certificate certificate, Path home) throws IOException {
    for (String name : List.of(Certificate.CHAIN, Certificate.KEY)) {
      Files.copy(certificate.folder().resolve(name), home.resolve(name), REPLACE_EXISTING);
    }
  }
}
